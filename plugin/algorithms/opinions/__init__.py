"""The tools that give a second opinion."""
