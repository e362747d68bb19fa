"""Reading and writing puzzles: bundled names, families and files."""
