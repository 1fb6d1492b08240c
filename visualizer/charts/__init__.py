"""Scenes that are one figure, built up step by step, with no graph."""
