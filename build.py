#!/usr/bin/env python3
"""Sets up, builds, serves and checks headloss. It needs only Python; the steps are in buildsteps/."""

import argparse
import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("headloss needs Python 3.11 or later.")

from buildsteps import checks, environment, release, server, site
from buildsteps.shell import SITE, StepError


def main() -> None:
    parser = argparse.ArgumentParser(description="Set up, build, serve and check headloss.")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("site", help="write the whole site to dist/site/")
    commands.add_parser("serve", help="build the site and serve it").add_argument(
        "--port", type=int, default=8000
    )
    commands.add_parser("lint", help="run the linters and type checkers")
    commands.add_parser("quick", help="run lint and the core's tests; other arguments go to pytest alone")
    commands.add_parser("test", help="run every check; other arguments go to pytest alone")
    commands.add_parser("bench", help="run the benchmarks; other arguments name some of them")
    commands.add_parser("dist", help="write the wheel, the source package and a zip of the site to dist/")
    commands.add_parser("validation", help="write docs/validation.md")
    commands.add_parser("translations", help="update the .po files; other arguments name new languages")
    commands.add_parser("lock", help="pin the Python packages in requirements/")
    options, rest = parser.parse_known_args()
    if rest and options.command not in ("quick", "test", "bench", "translations"):
        parser.error(f"unrecognised arguments: {' '.join(rest)}")

    if options.command == "lint":
        checks.run_lint()
    elif options.command == "quick":
        checks.run_quick(rest)
    elif options.command == "test":
        checks.run_all(rest)
    elif options.command == "bench":
        checks.run_benchmarks(rest)
    elif options.command == "dist":
        release.build()
    elif options.command == "validation":
        checks.write_validation()
    elif options.command == "translations":
        checks.update_translations(rest)
    elif options.command == "lock":
        environment.lock()
    else:
        site.build()
    if options.command == "serve":
        server.serve(SITE, options.port)


if __name__ == "__main__":
    try:
        main()
    except StepError as error:
        sys.exit(f"build.py: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
