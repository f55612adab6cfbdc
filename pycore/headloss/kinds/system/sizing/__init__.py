"""Choosing the sizes of the pipes marked “?”. `search.py` says how the parts fit together."""
