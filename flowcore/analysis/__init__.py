"""What a rounding can give: its exact outcomes, samples of them, and the loads of a routing."""
