"""The theorems and the conjecture, checked on one shape or over many."""
