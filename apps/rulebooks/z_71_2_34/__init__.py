"""Z-71.2-34: what the approval adds for walls of steel-fibre concrete."""
