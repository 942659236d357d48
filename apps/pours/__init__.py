"""Pour plans, level readings and the receipt of deliveries."""
