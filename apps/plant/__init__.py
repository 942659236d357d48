"""Plants, their mixes and their deliveries."""
