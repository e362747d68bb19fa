"""Where a dead-end goes."""
