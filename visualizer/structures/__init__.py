"""The pictures of the data structures, each drawn from the state of a run."""
