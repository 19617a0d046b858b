"""The numeric functions. Each is written once here, and rendered for every target."""
