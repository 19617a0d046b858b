"""The route through named LAMBDAs, which need no Python, add-in or macro."""
