"""DuckDB and Spark, which hand over whole columns."""
