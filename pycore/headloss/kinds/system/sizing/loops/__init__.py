"""Sizing where the flows depend on the sizes: in loops, between sources, and to emitters."""
