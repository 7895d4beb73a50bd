"""The fields and flags of a face layer, and the table in which faces travel."""
