"""Text, TikZ and plots, all from one description of a picture."""
