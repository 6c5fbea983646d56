"""Tests of the harness. Run `python -m unittest` in the folder benchmarks."""
