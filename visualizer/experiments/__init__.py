"""Measurements that the app makes on request: growth, and many random runs."""
