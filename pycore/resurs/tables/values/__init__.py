"""Stage 5: from cells to the values of the table, and what the columns left over say of them."""
