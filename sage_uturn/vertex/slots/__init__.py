"""Tables for columns that are made of slots, one for each colour."""
