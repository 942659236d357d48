"""The pages of plants, mixes and deliveries show tests too, so they live higher up. The rest is here."""
