"""The `headloss` command."""

import codecs
import io
import os
import re
import sys
from collections.abc import Sequence

from headloss.cli.arguments import parse_arguments
from headloss.errors import InputError
from headloss.text import spell_out


def main(arguments: Sequence[str] | None = None) -> int:
    _survive_narrow_encodings()
    options = parse_arguments(sys.argv[1:] if arguments is None else arguments)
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
        print(f"headloss: {where}: {error.reason}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has gone. Keep Python from complaining again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status


def _survive_narrow_encodings() -> None:
    """A Windows pipe or a C locale cannot carry every symbol, so spell those out."""
    codecs.register_error("headloss", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="headloss")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return spell_out(error.object[error.start]), error.start + 1
