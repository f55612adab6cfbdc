"""A system under each of its scenarios: the work, step by step, and what it all comes to."""
