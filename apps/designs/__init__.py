"""Projects, walls, stored calculations and approvals."""
