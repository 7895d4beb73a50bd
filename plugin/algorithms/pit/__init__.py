"""The tools for pit walls."""
