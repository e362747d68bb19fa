"""What the constraint graph alone says: static orderings, widths and cutsets."""
