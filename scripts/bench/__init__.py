"""Time and peak memory, side by side. Each module prints one table of docs/benchmarks.md."""
