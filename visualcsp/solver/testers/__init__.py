"""How a value is tested: against the past, or by its effect on the future."""
