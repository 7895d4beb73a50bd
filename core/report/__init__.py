"""What the panel, the approval pack and the exports say, whatever they are drawn with.

`faces` is a mapping of arrays: the schema's fields with fresh results, and each face's `name`.
"""
