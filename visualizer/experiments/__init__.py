"""Measurements that the app makes on request: growth, many random runs, promises and loads."""
