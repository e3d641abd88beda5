"""The train and fish arguments, and the functional equations."""
