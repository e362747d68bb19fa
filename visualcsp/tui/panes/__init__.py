"""A widget a pane."""
