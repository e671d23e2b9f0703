"""How it is solved. Read weights, space and stepping first: they are the scheme."""
