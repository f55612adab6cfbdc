"""Flows and heads in any network of nodes and links."""
