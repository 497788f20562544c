"""Parses the project's C++ with the headers of another folder in place of the system's."""

import argparse
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from tidy import ROOT, Batch, batches_for


def parse(headers: Path, batch: Batch) -> bool:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as file:
        print(*(f'#include "{source}"' for source in sorted(batch.sources)), sep="\n", file=file)
        file.flush()
        command = ["clang++-19", "-fsyntax-only", "-isystem", str(headers), *batch.flags, file.name]
        run = subprocess.run(command, cwd=batch.folder, capture_output=True, text=True)
    print(run.stderr, end="", flush=True)
    return run.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("headers", type=Path, help="the folder that is searched first")
    parser.add_argument("builds", nargs="+", type=Path, help="folders that CMake has set up")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", default="", help="a pattern for the paths to parse")
    options = parser.parse_args()

    listing = ["git", "grep", "--untracked", "--files-with-matches", "fmt::", "--", "*.cpp"]
    names = subprocess.check_output(listing, cwd=ROOT, text=True).splitlines()
    sources = {ROOT / name for name in names if re.search(options.only, name)}
    batches = batches_for(sources, options.builds)
    with ThreadPoolExecutor(options.jobs) as pool:
        passed = list(pool.map(partial(parse, options.headers.resolve()), batches))
    return 0 if passed and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
