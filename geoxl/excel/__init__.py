"""geoxl in Excel. Only `geoxl.excel.udfs` is public."""
