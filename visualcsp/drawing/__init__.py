"""Graph and tree geometry, shared by the screen and the exports."""
