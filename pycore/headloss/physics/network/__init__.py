"""Flows and heads in any network of nodes and links.

Start at `assembly`, which turns nodes and links into equations, and checks the answer. The solver sees only each
element's law (`physics/laws.py`).

- `parts` and `graph`: nodes and links in SI, and which are joined. A junction is a node whose head is not fixed.
- `gradient`: the global gradient method. As in EPANET, one step of it is a trial.
- `laplacian`: the sparse linear solver that each trial uses.
- `edges`: each link's `Status` (closed, open, open backward or active), and the rules that change it.
- `rounding`: the way out when fixed losses keep opening and closing.
- `valves`: arrangements of valves that have no answer, or many.
- `idle`: the heads behind links with no flow, which the equations leave open.
- `diagnosis`: which nodes are to blame when the flows cannot balance.

A link's opening head is the fall in head at which it starts to flow: a fixed loss, or minus a pump's shut-off head.
"""
