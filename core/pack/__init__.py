"""What the parts of an approval pack say, from one assessment of its faces, zones and stretches."""
