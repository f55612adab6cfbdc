"""What pipelines and systems are made of, and all that is done alike for both.

Both kinds are read into one `Model` and solved to one `State`. Neither imports the other, except in
`system/from_pipeline.py`. Each has its own result and tables, and lays out its own EPANET drawing.

Each group of modules here builds on those above it:

- What elements are built from: `fields` (those that both kinds have), `rows` (reading one row), `size_names`,
  `working` (the worksheet), `grouping` (a warning said once for many links), `advice` (warnings that need no
  action), `along` (the points along a link) and `inp/` (EPANET's file format).
- `element` says what an element must be able to do. `elements/` has the pipe, device, lateral, pump, valve, emitter
  and supply, each with its fields, reading, law, results, working and EPANET lines.
- `model` has the nodes and links, frozen. `with_nodes`, `with_links` and the like give a changed copy.
- `pressures` and `state` hold the flows, hydraulic grades and pressures of a solved model.
- `static` finds the grades with no flow, and `vacuum` how low each node's pressure may go.
- `checks` has each `Rule`, which measures a `Margin` wherever it applies. A pump checks its own NPSH and duty.
  `comparison` solves the same model by Darcy-Weisbach, and `assessment` holds both states with their checks.
- `findings` puts the checks into sentences, and `outcome` says whether the design works. `levels` finds elevations
  that contradict each other.
- What is shown: `notices` (warnings), `verdict` (the error of Hazen-Williams), `report` (figures), `route`,
  `profile_chart`, `pump_chart` and `epanet` (the export).

A node has at most one offtake, which lets water out as the pressure drives it, and one feed, which supplies it.
A source is a node with a feed or a fixed pressure. A link's pipework is its length of pipe, whose friction is
compared with Darcy-Weisbach. A pipeline's parallel branches hold only pipes.

The two kinds differ in four rules:

- Below vapour pressure, a pipeline has no solution. A system fails, but keeps its numbers.
- If nothing flows, a system warns `no-flow`. A pipeline warns only if a pump is the cause.
- Only a pipeline warns `velocity-head`, and only if none of its pipes has fittings.
- A pipeline's error is that of the sum of its sections' losses. A system weights each pipe's loss by its flow.
"""
