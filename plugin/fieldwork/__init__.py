"""A field package's record of what was sent, and bringing its work back into a layer or a site."""
