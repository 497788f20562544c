"""The command line. bench/run builds the programs, then calls this with their paths."""

import argparse
import sys
from pathlib import Path

from .bulti import Bulti
from .comparison import compare
from .engine import BenchError, Engine
from .osg import OpenSceneGraph
from .report import markdown
from .workloads import ROWS, Fountain, Job


def positive_integer(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above zero")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description="Times a particle fountain in Bulti and in other engines, taking turns, and "
        "prints the results as Markdown. Installs and builds what it needs.",
    )
    for option, default, meaning in (
        ("--particles", 1_000_000, "particles alive at once"),
        ("--rounds", 3, "runs of each engine for each row"),
        ("--frames", 10, "frames timed in each run"),
    ):
        parser.add_argument(
            option,
            type=positive_integer,
            default=default,
            metavar="N",
            help=f"{meaning} (default: {default})",
        )
    parser.add_argument(
        "--row",
        action="append",
        choices=[row.name for row in ROWS],
        help="run only this row; may be repeated (default: all)",
    )
    parser.add_argument(
        "--output",
        type=Path,
        metavar="FOLDER",
        help="where screenshots, scene files and results.md go (default: build/bench)",
    )
    parser.add_argument("--tool", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--peers", type=Path, required=True, help=argparse.SUPPRESS)
    return parser.parse_args()


def run(options: argparse.Namespace) -> None:
    output: Path = options.output.resolve()
    output.mkdir(parents=True, exist_ok=True)
    results = output / "results.md"
    results.unlink(missing_ok=True)  # An old table must not pass for that of a run that fails.

    ours = Bulti(options.tool, output)
    peers: list[Engine] = [
        OpenSceneGraph(options.peers, "quads"),
        OpenSceneGraph(options.peers, "points"),
    ]
    jobs = [
        Job(row, Fountain(options.particles), options.frames)
        for row in ROWS
        if options.row is None or row.name in options.row
    ]
    report = markdown([compare(job, ours, peers, options.rounds, output) for job in jobs])
    print(report, end="")
    results.write_text(report, encoding="utf-8")
    print(f"\nThe results and screenshots are in {output}", file=sys.stderr)


def main() -> int:
    try:
        run(parse_options())
    except (BenchError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
