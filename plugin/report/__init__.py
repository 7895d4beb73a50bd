"""The approval pack, as print layouts of stock items, and the exports."""
