"""The `headloss` command.

It uses argparse, because a dependency of the wheel would have to be installed in the page too.
"""

import codecs
import errno
import io
import os
import re
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress

from headloss.cases.speaking import speaking
from headloss.cli.arguments import language_asked, parse_arguments
from headloss.cli.commands import complain
from headloss.errors import InputError
from headloss.language import _, say
from headloss.text import harmless, spell_out


def main(arguments: Sequence[str] | None = None) -> int:
    _survive_narrow_encodings()
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        with speaking(language_asked(arguments)):
            return _run(parse_arguments(arguments))
    except InputError as error:
        complain(f"--{error.field}", error.reason)
        return 2


def _run(options: Namespace) -> int:
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except InputError as error:
        is_flag = error.field.partition("[")[0] in getattr(options, "flags", ())
        where = (
            "--" + re.sub("^[a-z_]+", lambda name: name[0].replace("_", "-"), error.field)
            if is_flag
            else error.field
        )
        complain(where, error.reason)
        for each in error.candidates:
            offer = _("{text} for {name}", text=f'"{say(each.text)}"', name=each.label)
            print(" ", harmless(say(offer)), file=sys.stderr)
        return 2
    except OSError as error:
        # The reader, such as `head`, has gone. Windows calls that an invalid argument.
        if not isinstance(error, BrokenPipeError) and error.errno != errno.EINVAL:
            complain(_("{reason}. The output is not complete.", reason=str(error.strerror)))
            return 2
        # Keep Python from complaining again as it exits.
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status


def _survive_narrow_encodings() -> None:
    """A file or pipe gets UTF-8, not Windows' code page. Where a narrow encoding stays, symbols are spelt out."""
    codecs.register_error("headloss", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_settled = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if is_settled else "utf-8", errors="headloss")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    return spell_out(letter) or ascii(letter)[1:-1], error.start + 1
