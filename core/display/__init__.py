"""What all charts and all tables of text share."""
