"""A fixed wait is too short on a busy machine and wasted on an idle one, so these tests wait on conditions."""

from pathlib import Path


def test_no_browser_test_waits_for_a_fixed_time():
    this = Path(__file__)
    others = [file for file in this.parent.rglob("*.py") if file != this]
    assert [file.name for file in others if "wait_for_timeout" in file.read_text(encoding="utf-8")] == []
