"""A site's memory of what was typed, and how that passes to the faces that are made from its sources."""

# What an edit remembers of its face, to know it again
PLACE_FIELDS = ("face_id", "m_toe_z", "m_crest_z", "m_dip_dir")
