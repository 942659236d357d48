"""What holds for every wall: its design, EN 206 at the plant, and DIN 1045-3 on site, as they stood before 2023."""
