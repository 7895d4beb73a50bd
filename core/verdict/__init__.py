"""Whether a face's margin can be relied on: doubts, waivers and stale results."""
