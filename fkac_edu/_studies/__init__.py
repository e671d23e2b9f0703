"""What is studied: errors and their rates, and results laid out as charts and tables."""
