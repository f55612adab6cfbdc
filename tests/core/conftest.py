import pytest

from buildsteps import messages
from tests.core.quick import IS_QUICK


@pytest.fixture(scope="session")
def wanted():
    """Every message in the source."""
    return messages.template()


@pytest.fixture(scope="session")
def whole_translations(wanted):
    """The quick run does not wait for a translator. The full run does."""
    if not IS_QUICK:
        return
    for file in messages.FOLDER.glob("*.po"):
        faults = messages.faults(messages.read(file), wanted)
        # A wrong placeholder is a mistake, not work in hand, so it is no reason to skip.
        if any(fault.startswith(("missing", "fuzzy", "stale")) for fault in faults):
            pytest.skip("left to the full run: some messages are still to be translated")
