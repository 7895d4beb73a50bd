"""Merging what comes back from the field with what was done in the office meanwhile."""

# The two fields that a package adds to its faces. The first says which face was sent.
SENT_ID = "qs_sent"
# The second gets a random value when a face is first edited or drawn, and so tells one tablet's work from another's.
EDIT_ID = "qs_edit"
# Among a face's cells, under names that no column has: its row in the package, and in the office's layer
PACKAGE_ROW = "\npackage row"
OFFICE_ROW = "\noffice row"
