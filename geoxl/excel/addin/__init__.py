"""The route through xlwings, on which Python does the work."""
