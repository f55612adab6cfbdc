"""Equations on SI floats. Nothing here knows about text, units or cases.

Start at `methods`, which lists the friction methods. `line` marches a pipeline, and `network/` solves a system.

In the solvers a line is one step, with no nested conditional and no arithmetic on booleans.
tests/core/test_solvers_read_plainly.py enforces that.
"""
