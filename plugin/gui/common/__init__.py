"""What the dialogs, the commands and the panel share."""
