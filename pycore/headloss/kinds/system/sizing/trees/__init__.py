"""Sizing a tree at known flows. `posing.py` turns a model into a `Tree`, which `whole.py` or `split.py` sizes."""
