"""Sizing a tree whose flows are known. Only `posing.py` and `lifts.py` know of models."""
