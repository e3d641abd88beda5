"""Row operators: rows of no fixed width, their sums and their products."""
