"""Many runs over many puzzles, to see which method is better, and where."""
