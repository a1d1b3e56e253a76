"""Stage 1: from text, a workbook, a sound or data in memory to rows of cells."""
