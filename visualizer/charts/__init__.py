"""Charts, as scenes that the player steps through."""
