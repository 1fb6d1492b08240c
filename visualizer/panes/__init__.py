"""The pictures of the graph and of the data structures. Each is a function of a moment."""
