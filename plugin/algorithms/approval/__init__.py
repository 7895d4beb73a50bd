"""The tools that hand results on."""
