"""Pages of walls, calculations, free-standing calculators and approvals."""
