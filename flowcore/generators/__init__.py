"""Seeded networks and flows."""
