"""Roads and railways: alignments, chainage, the strip chart and layback."""
