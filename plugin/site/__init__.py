"""A site: one GeoPackage with the faces, all that follows from them, and a record of how it was made."""
