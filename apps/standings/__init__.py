"""How deliveries and series stand, and who may see a sample: worked out by the day, and stored like judgements."""
