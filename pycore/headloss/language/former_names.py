"""Names and headings that earlier releases showed, in any language. People's files still hold them.

Each key is today's English for a `named` message. tests/core/test_released_names.py finds one that is missing.
"""

FORMER_NAMES: dict[str, tuple[str, ...]] = {}
