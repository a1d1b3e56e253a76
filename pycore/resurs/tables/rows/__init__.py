"""Stage 4: which rows are data."""
