"""The screen. Widgets hold no search state: they draw the state that they are given."""
