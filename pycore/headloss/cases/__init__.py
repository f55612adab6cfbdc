"""What every kind of case shares.

- `fields` has the types of field, and `inputs` reads a case's text by them. Only a kind's reading sees `Inputs`.
- `kind` says what a kind must provide.
- `result` is what the library returns. `report`, `chart` and `table` are what the page shows, and `worksheet` writes
  the working.
- `replies` has the shapes of the bridge's replies, from which the build writes the page's `replies.ts`.

A warning is a `Notice`. Its `role` says where the page shows it: a `failure` or a `doubt` beside the outcome, and
`advice` folded away. It may carry remedies, which the page shows as buttons. Neither is in the library's results.
"""
