"""Runs clang-tidy on every C++ file of the project, a CMake target at a time.

Headers are most of its cost, so a whole target takes little longer than one file would. A file
that several builds compile is checked in the first, and one that none compiles is an error.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Batch:
    folder: Path
    flags: tuple[str, ...]
    sources: frozenset[Path]


def sources_of(file: Path) -> frozenset[Path]:
    if file.parent.name != "Unity":
        return frozenset({file.resolve()})
    included = re.findall(r'#include "(.+)"', file.read_text())
    return frozenset(Path(name).resolve() for name in included)


def flags_of(command: str) -> tuple[str, ...]:
    """Without the files, and without the precompiled header, which another compiler made."""
    _compiler, *words = shlex.split(command)
    flags = ["-Wno-unknown-warning-option", "-Wno-unused-command-line-argument"]
    # Templates that nothing uses are most of the standard headers.
    flags += ["-fdelayed-template-parsing", "-Wno-delayed-template-parsing-in-cxx20"]
    remaining = iter(words)
    for word in remaining:
        if word in ("-o", "-c", "-include", "-Xclang"):
            next(remaining)
        else:
            flags.append(word)
    return tuple(flags)


def batches_for(unchecked: set[Path], builds: list[Path]) -> list[Batch]:
    """Takes what they hold out of `unchecked`."""
    batches: dict[Path, Batch] = {}
    for build in builds:
        for entry in json.loads((build / "compile_commands.json").read_text()):
            file = Path(entry["file"])
            sources = sources_of(file) & unchecked
            if sources:
                unchecked -= sources
                key = file.parent if file.parent.name == "Unity" else file
                earlier = batches[key].sources if key in batches else frozenset()
                flags = flags_of(entry["command"])
                batches[key] = Batch(Path(entry["directory"]), flags, sources | earlier)
    return sorted(batches.values(), key=lambda batch: -len(batch.sources))


def check(batch: Batch) -> bool:
    started = time.monotonic()
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as file:
        print(*(f'#include "{source}"' for source in sorted(batch.sources)), sep="\n", file=file)
        file.flush()
        command = ["clang-tidy-22", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", file.name]
        run = subprocess.run([*command, "--", *batch.flags], cwd=batch.folder, capture_output=True, text=True)
    first = min(batch.sources).relative_to(ROOT)
    line = f"{time.monotonic() - started:4.0f} s  {len(batch.sources):2} files from {first}"
    print(line if run.returncode == 0 else f"{line}\n{run.stdout}{run.stderr}", flush=True)
    return run.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", nargs="+", type=Path, help="folders that CMake has set up")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", default="", help="a pattern for the paths to check")
    options = parser.parse_args()

    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "*.cpp"]
    names = subprocess.check_output(listing, cwd=ROOT, text=True).splitlines()
    unchecked = {ROOT / name for name in names if re.search(options.only, name)}
    batches = batches_for(unchecked, options.builds)
    for file in sorted(unchecked):
        print(f"error: no build compiles {file.relative_to(ROOT)}, so it cannot be checked")
    with ThreadPoolExecutor(options.jobs) as pool:
        passed = list(pool.map(check, batches))
    return 0 if all(passed) and not unchecked else 1


if __name__ == "__main__":
    sys.exit(main())
