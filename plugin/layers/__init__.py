"""Reading and writing face layers."""
