#!/usr/bin/env python3
"""Renders scenes on Vulkan and, under Wine, on Direct3D 12, and fails unless they match."""

import argparse
import os
import struct
import subprocess
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

SIZE = "192x108"
CHANNELS = 4

# In steps of an 8-bit sRGB channel. Two compilers round differently, which can move an edge or a
# small particle by a pixel, so a few pixels may be far apart.
MOST_MEAN_DIFFERENCE = 0.5
FAR_APART = 8
MOST_SHARE_FAR_APART = 0.01

# The one feature that Wine lacks and a scene can insist on.
WINE_LACKS = "needs adjacency, which the device lacks"

# Wine's driver and layer, which the Linux tool must not get.
WINE_VARIABLES = ("VK_ICD_FILENAMES", "VK_INSTANCE_LAYERS", "VK_LAYER_PATH", "LD_LIBRARY_PATH")


@dataclass(frozen=True)
class Verdict:
    outcome: Literal["passed", "failed", "skipped"]
    text: str


def predict(kind: int, left: int, above: int, corner: int) -> int:
    """What PNG's filter of this kind expects a byte to be."""
    if kind == 4:
        guess = left + above - corner
        return min((left, above, corner), key=lambda known: abs(guess - known))
    return (0, left, above, (left + above) // 2)[kind]


def read_png(path: Path) -> list[bytes]:
    """The pixels of a picture as Bulti writes it: 8-bit RGBA, not interlaced."""
    data = path.read_bytes()
    width, height, *layout = struct.unpack_from(">IIBBBBB", data, 16)
    if layout != [8, 6, 0, 0, 0]:
        raise ValueError(f"{path} is not plain 8-bit RGBA")
    packed = b""
    offset = 8
    while offset < len(data):
        length, tag = struct.unpack_from(">I4s", data, offset)
        if tag == b"IDAT":
            packed += data[offset + 8 : offset + 8 + length]
        offset += length + 12
    rows = zlib.decompress(packed)
    stride = width * CHANNELS + 1
    pixels: list[bytes] = []
    above = bytearray((width + 1) * CHANNELS)  # Each row starts with a pixel of zeros.
    for start in range(0, height * stride, stride):
        row = bytearray(CHANNELS)
        for index, byte in enumerate(rows[start + 1 : start + stride]):
            expected = predict(rows[start], row[index], above[index + CHANNELS], above[index])
            row.append((byte + expected) % 256)
        pixels += [bytes(row[x : x + CHANNELS]) for x in range(CHANNELS, len(row), CHANNELS)]
        above = row
    return pixels


def judge(first: list[bytes], second: list[bytes]) -> Verdict:
    if len(set(first)) == 1:
        return Verdict("failed", "the picture is blank, so a match would show nothing")
    differences = [
        max(abs(one - other) for one, other in zip(*pair))
        for pair in zip(first, second, strict=True)
    ]
    mean = sum(differences) / len(differences)
    share = sum(difference > FAR_APART for difference in differences) / len(differences)
    return Verdict(
        "passed" if mean <= MOST_MEAN_DIFFERENCE and share <= MOST_SHARE_FAR_APART else "failed",
        f"mean difference {mean:.3f}, {share:.2%} of pixels over {FAR_APART}",
    )


def compare(scene: Path, tools: dict[str, list[str]], folder: Path) -> Verdict:
    native = {name: value for name, value in os.environ.items() if name not in WINE_VARIABLES}
    pictures: list[list[bytes]] = []
    for api, tool in tools.items():
        picture = folder / f"{scene.stem}-{api}.png"
        log = picture.with_suffix(".log")
        picture.unlink(missing_ok=True)
        command = [*tool, "render", str(scene), "-o", str(picture), "--size", SIZE, "--api", api]
        # A file, not a pipe: services that Wine starts on the way would keep a pipe open.
        with log.open("wb") as messages:
            status = subprocess.call(
                [*command, "--validate"] if api == "d3d12" else command,
                env=native if api == "vulkan" else None,
                stdout=messages,
                stderr=messages,
            )
        if status != 0:
            said = log.read_text(errors="replace").strip()
            excused = api == "d3d12" and WINE_LACKS in said
            return Verdict("skipped" if excused else "failed", f"status {status} on {api}: {said}")
        pictures.append(read_png(picture))
    return judge(*pictures)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--linux-tool", required=True)
    parser.add_argument("--windows-tool", required=True)
    parser.add_argument("--output", type=Path, required=True, help="a folder for the pictures")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("scenes", type=Path, nargs="+")
    arguments = parser.parse_args()
    arguments.output.mkdir(parents=True, exist_ok=True)
    tools = {"vulkan": [arguments.linux_tool], "d3d12": ["wine", arguments.windows_tool]}
    counts = {"passed": 0, "failed": 0, "skipped": 0}
    with ThreadPoolExecutor(arguments.jobs) as pool:
        verdicts = pool.map(lambda scene: compare(scene, tools, arguments.output), arguments.scenes)
        for scene, verdict in zip(arguments.scenes, verdicts):
            print(f"{verdict.outcome:7}  {scene}: {verdict.text}", flush=True)
            counts[verdict.outcome] += 1
    print(", ".join(f"{count} {outcome}" for outcome, count in counts.items()))
    return 1 if counts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
