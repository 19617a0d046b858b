"""Every function of the catalogue. A formula is written once here, for all targets."""
