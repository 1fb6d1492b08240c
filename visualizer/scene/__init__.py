"""What the player is sent: a scene's panes and steps, and how they look."""
