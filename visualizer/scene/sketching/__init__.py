"""Tools for drawing any data structure: placing shapes, folding a forest to fit, and storing the result."""
