"""Second opinions. None of them changes β."""
