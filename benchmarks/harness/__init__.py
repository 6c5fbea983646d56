"""Runs dpadmm and its peers on the same problems, and writes docs/benchmarks.md."""
