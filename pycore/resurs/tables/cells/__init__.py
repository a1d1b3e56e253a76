"""What one cell can say: a number, a time, a yes or no, a unit, a word. Every stage uses these."""
