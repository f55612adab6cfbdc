"""The `pipeline` case: sections in series, with exactly one unknown."""
