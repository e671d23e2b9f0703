"""What is asked: problems, schemes, and formulas as people type them."""
