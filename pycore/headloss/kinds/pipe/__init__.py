"""The `pipe` case: one pipe, solved for whichever of flow, size, loss and C or roughness is missing.

The other kinds build on it: `reading.pipe.read_pipe` reads a pipe wherever one is typed.
"""
