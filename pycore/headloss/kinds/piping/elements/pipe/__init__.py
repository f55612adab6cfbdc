"""A length of pipe with its fittings: what a link is, unless it says otherwise."""
