"""Open pits: benches, wall zones and wall stacks."""
