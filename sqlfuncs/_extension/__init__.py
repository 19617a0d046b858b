"""The loadable SQLite extension: its C, and how that is built."""
