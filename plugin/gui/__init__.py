"""Menu commands and their dialogs."""
