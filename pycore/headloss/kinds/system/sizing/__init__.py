"""Choosing the sizes of the pipes marked “?”. `search.py` says how the parts fit together.

Start at `job.py`. Sizing in `trees/` is exact, and in `loops/` it is a search.

Sizing answers with a case. It writes its design into the typed rows, and that case is read, solved and told as any
other. So a split pipe is simply two links. Each trial is judged by `Checks`, so a new check is obeyed at once. To
have the search foresee that check as well, add it to `trees/needs.py` and `loops/forecast.py`.

The search is a generator (`Work`), which the library runs to its end and the page runs a step at a time. Its budget
counts solves and never seconds, so that every machine finds the same design.

Words used here:

- A load is one run of a scenario, by one equation.
- An option is a size that one pipe may have, and a design is an option for each pipe.
- An arc is the links that join the same two nodes, taken as one.
- A forest is the arcs by which each node hangs from a source, and a chord is any other arc.
"""
