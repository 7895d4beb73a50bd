"""The Q-slope method of Bar & Barton (2017): its tables, lines, classes and flags."""
