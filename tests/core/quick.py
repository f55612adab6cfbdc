"""What `python3 build.py quick` leaves to the full run. A test asks for each of these by name.

- `@slow("why")` skips a test that is slow by nature.
- `examples(count)` shortens a long random test.
- `@needs_translations` skips a test for as long as any message is still to be translated.
"""

import os

import pytest

IS_QUICK = os.environ.get("HEADLOSS_QUICK") == "1"

needs_translations = pytest.mark.usefixtures("whole_translations")


def slow(why):
    return pytest.mark.skipif(IS_QUICK, reason=f"left to the full run: {why}")


def examples(count):
    """How many random examples to try: all of them in the full run, and a fifth in the quick one."""
    return count // 5 if IS_QUICK else count
