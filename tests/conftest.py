import gc
import sys
from math import inf

import pytest
from hypothesis import HealthCheck, settings

from headloss.kinds.system import desk
from headloss.language import Message

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    # pandas, astropy and the tests themselves are here to stay. This spares the collector searching them.
    gc.freeze()


@pytest.fixture(autouse=True)
def whole_answers(monkeypatch):
    """So that no test depends on how many scenarios a busy machine solves in the page's first moment."""
    monkeypatch.setattr(desk, "_FIRST_SECONDS", inf)


def _refusing(operation):
    def refuse(self, *arguments):
        caller = sys._getframe(1).f_globals["__name__"]
        if caller.startswith("headloss.") and not caller.startswith("headloss.language"):
            raise AssertionError(
                f"{caller} used {operation} on the message {self!r}, which then stays English"
            )
        return getattr(str, operation)(self, *arguments)

    return refuse


# Wherever any test goes, a message that is glued or inflected by code fails it.
for _operation in ("__format__", "__add__", "__mul__", "lower", "capitalize", "removesuffix", "removeprefix"):
    setattr(Message, _operation, _refusing(_operation))
