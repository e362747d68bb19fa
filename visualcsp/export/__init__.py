"""The search tree and the constraint graph as vector figures: SVG, DOT and TikZ."""
