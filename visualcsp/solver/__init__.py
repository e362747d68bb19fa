"""The algorithms. Each is a generator of events; start reading at backtracking.py."""
