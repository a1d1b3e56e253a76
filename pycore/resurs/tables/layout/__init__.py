"""Stage 2: where the table lies among the rows, and in what shape."""
