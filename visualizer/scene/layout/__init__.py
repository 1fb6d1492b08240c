"""Where nodes stand and how edges bend."""
