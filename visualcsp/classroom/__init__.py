"""Quizzes, "why?" and lessons. All that they say of a run comes from its events."""
