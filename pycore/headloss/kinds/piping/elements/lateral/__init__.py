"""A pipe with evenly spaced outlets: a drip line, or a line of sprinklers."""
