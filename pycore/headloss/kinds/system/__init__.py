"""The `system` case: nodes and links, with branches and loops.

- `reading/` makes one `SystemCase` for each scenario. Its `changes` merges a scenario's changes into a typed row,
  which is then read as any other row is.
- `solving/` and `telling/` solve and tell one `SystemCase`. Neither knows of scenarios.
- `scenarios/` makes a `Study` of them all. Each `Scenario` is solved a step at a time, and keeps a brief `Run` of
  each solution. A fire has a run for each hydrant.
- `sizing/` goes from a case with “?” diameters to the `Study` of its design.
- `desk` paces scenarios and sizing for the page, and `proposal` is the reply to Choose sizes.
- `sprinklers/` has the sprinkler form's fields and rows, and works out what solved rows deliver.
- `editing/` has the page's one-step changes: a valve at a node, ready-made scenarios, and writing the sprinkler form.

Long work is many short requests. The bridge's `answer` solves the scenario on screen, and reports its `headway`.
The page (`engine/long-work.ts`) then calls `advance` until all is done, and asks for the answer again. Which scenario
is on screen is no part of the case.
"""
