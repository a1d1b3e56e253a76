"""Stage 3: which source column is which, and in what unit."""
