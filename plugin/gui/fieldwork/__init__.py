"""Taking faces to the field, and bringing the work back."""
