"""The functions as plain SQL and PL/pgSQL."""
