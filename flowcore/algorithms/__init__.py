"""The algorithms: one file each, one signature. Start reading at `naive.py`."""
