"""Sites in the desktop: their dialog, their commands, and keeping those of the project up to date."""
