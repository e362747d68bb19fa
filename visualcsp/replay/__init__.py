"""Events folded into the state at a step: seeking, the tree, narration and comparison."""
