"""Puzzles, their constraints and the rule language."""
