"""The tools that start or rate a layer of faces."""
