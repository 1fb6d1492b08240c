"""From a network to an exact circulation: the checks, the added edges, and the repair of noise."""
