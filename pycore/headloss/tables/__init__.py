"""Tables of pipes: file → sheet → layout → one `pipe` case a row → the sheet with its results.

The same reader takes every other table: a system's links, nodes and scenarios, a price list, a profile, a pump's
curve and a fit's readings. A `ColumnSet` says which columns each may have, and where each goes in the case. A loose
heading, listed under `beside` in catalog/headings.toml, counts only beside the rest of its family.
"""
