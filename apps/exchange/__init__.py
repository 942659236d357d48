"""Data in and out: imports of tables and electronic tickets, and what every API route promises."""
