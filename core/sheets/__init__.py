"""Tables as users type them: files, layouts, headers and cells."""
