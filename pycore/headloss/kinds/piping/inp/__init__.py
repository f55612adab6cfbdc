"""The format of an EPANET input file."""
