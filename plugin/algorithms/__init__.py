"""One thin Processing algorithm for each capability."""
