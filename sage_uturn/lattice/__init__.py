"""U-turn models, their states and their partition functions."""
