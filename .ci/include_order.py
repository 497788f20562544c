"""Fails if a file includes one from a folder that comes after its own.

CMake targets keep the layers of src/ in order. This does the same for the folders within a layer,
for C++ and HLSL alike.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

SOURCE = Path(__file__).resolve().parent.parent / "src"

# For each layer, its folders from the lowest up. "." stands for the files at the layer's top.
ORDERS: dict[str, tuple[str, ...]] = {
    "renderer": ("frame", "geometry", "lighting", "passes", "."),
    "import": ("common", "godot", "."),
}


def folder_of(path: PurePosixPath) -> str:
    """`path` starts with its layer."""
    return path.parts[1] if len(path.parts) > 2 else "."


def faults_in(file: Path, order: tuple[str, ...]) -> Iterator[str]:
    path = PurePosixPath(file.relative_to(SOURCE).as_posix())
    own = folder_of(path)
    if own not in order:
        yield f"src/{path}: error: {own}/ has no place in the order; add it in {Path(__file__).name}"
        return
    allowed = order[: order.index(own) + 1]
    for number, line in enumerate(file.read_text(encoding="utf-8").splitlines(), start=1):
        match = re.match(r'\s*#\s*include\s*"(.+?)"', line)
        if match is None:
            continue
        included = PurePosixPath(match[1])
        if ".." in included.parts:
            yield f"src/{path}:{number}: error: {included} is relative; give its path from src/"
        elif included.parts[0] == path.parts[0] and folder_of(included) not in allowed:
            yield (
                f"src/{path}:{number}: error: {included} is against the order {' < '.join(order)}; "
                "move what both need to the lower folder"
            )


def main() -> int:
    faults = [
        fault
        for layer, order in ORDERS.items()
        for file in sorted((SOURCE / layer).rglob("*"))
        if file.suffix in (".cpp", ".h", ".hlsl", ".hlsli")
        for fault in faults_in(file, order)
    ]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
