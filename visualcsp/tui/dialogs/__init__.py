"""What opens over the stage: pickers, prompts and help."""
