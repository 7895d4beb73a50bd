"""The example's data: the published cases, and a synthetic road corridor and pit."""
