"""Fire sprinklers by NFPA 13's density/area method: the form's rows, and what solved rows deliver.

The form is kept in the case, but only the rows are solved. The form's design basis is a claim, against which the
solved rows are checked. A user's edits are found by writing the kept form again and comparing values, so a change of
units does not count as an edit. This package imports nothing else from the system kind.
"""
