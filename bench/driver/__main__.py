"""The command line. bench/run builds the programs, then calls this with their paths."""

import argparse
import os
import platform
import sys
from dataclasses import replace
from pathlib import Path

from .bulti import Bulti
from .chart import chart
from .comparison import compare
from .emitters import MILLION
from .engine import BenchError, Engine
from .own_rows import OWN_ROWS
from .peers import Godot, OpenSceneGraph
from .report import markdown, with_results
from .results import Results
from .setting import Setting
from .workloads import ADDITIVE, JOBS

ROOT = Path(__file__).resolve().parents[2]


def positive_integer(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above zero")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description="Times particles in Bulti and in other engines, taking turns. Prints the "
        "results, and writes them into docs/performance.md. Installs and builds what it needs.",
    )
    for option, default, meaning in (
        ("--particles", MILLION, "scale every row as a million to N, and leave the docs alone"),
        ("--rounds", 2, "runs of Bulti and of the fastest peer for each row"),
        ("--frames", ADDITIVE.frames, "frames timed in each run"),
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
        choices=[*(job.name for job in JOBS), *OWN_ROWS],
        help="run only this row; may be repeated (default: all)",
    )
    parser.add_argument("--no-docs", action="store_true", help="leave the docs alone")
    parser.add_argument(
        "--output",
        type=Path,
        metavar="FOLDER",
        help="where screenshots, scene files and results go (default: build/bench)",
    )
    parser.add_argument("--tool", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--peers", type=Path, required=True, help=argparse.SUPPRESS)
    return parser.parse_args()


def describe_machine() -> str:
    lines = Path("/proc/cpuinfo").read_text(encoding="utf-8").splitlines()
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores"


def measure(options: argparse.Namespace, output: Path) -> Results:
    setting = Setting(Bulti(options.tool, output), options.particles / MILLION, output)
    peers: list[Engine] = [
        OpenSceneGraph(options.peers, "quads"),
        OpenSceneGraph(options.peers, "points"),
        Godot("gpu"),
        Godot("cpu"),
    ]
    results = Results(describe_machine())
    for job in JOBS:
        if options.row is None or job.name in options.row:
            scaled = replace(job.scaled(setting.share), frames=options.frames)
            comparison = compare(scaled, setting.bulti, peers, options.rounds, output)
            results.add_times(comparison)
            if job is ADDITIVE:
                results.add_memory(comparison)
    for name, rows_of in OWN_ROWS.items():
        if options.row is None or name in options.row:
            print(f"{name}: Bulti", file=sys.stderr)
            results.own_rows |= rows_of(setting)
    return results


def update_docs(latest: Results) -> None:
    kept = ROOT / "bench" / "results.json"
    page = ROOT / "docs" / "performance.md"
    results = latest.over(Results.load(kept))
    page.write_text(with_results(page.read_text(encoding="utf-8"), results), encoding="utf-8")
    page.with_suffix(".svg").write_text(chart(results), encoding="utf-8")
    results.save(kept)
    print(f"Updated {page}", file=sys.stderr)


def run(options: argparse.Namespace) -> None:
    output: Path = options.output.resolve()
    output.mkdir(parents=True, exist_ok=True)
    for kind in ("md", "svg", "json"):
        # An old table must not pass for that of a run that fails.
        (output / f"results.{kind}").unlink(missing_ok=True)
    results = measure(options, output)
    print(markdown(results), end="")
    (output / "results.md").write_text(markdown(results), encoding="utf-8")
    (output / "results.svg").write_text(chart(results), encoding="utf-8")
    results.save(output / "results.json")
    print(f"\nThe results, live counts and screenshots are in {output}", file=sys.stderr)
    if options.particles == MILLION and not options.no_docs:
        update_docs(results)


def main() -> int:
    try:
        run(parse_options())
    except (BenchError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
