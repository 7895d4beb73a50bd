"""The preview of a logging sheet or of joints: how the file is read, for the user to correct."""
