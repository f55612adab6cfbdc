"""An EPANET model: its text, the engine behind one protocol, and the audit.

`running/` runs the model by both equations, `audit` compares the runs, and `telling/` reports on them. Outside the
page, EPANET runs in child processes, so that a model which crashes it takes nothing else along.
"""
