"""The tools that make a site and keep it up to date."""
