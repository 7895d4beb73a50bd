"""The tools that work along an alignment."""
