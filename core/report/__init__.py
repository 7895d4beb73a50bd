"""What the panel, the approval pack and the exports say, whatever they are drawn with."""
