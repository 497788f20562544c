"""A sheet of four clumps of thick smoke, in grey with alpha."""

import math
from pathlib import Path
from random import Random

from .noise import Noise, clamp, smoothstep
from .png import paint_png

NOISE = Noise(21)


def billows(x: float, y: float) -> float:
    """Round lumps with creases between them, from 0 to about 1."""
    return sum(abs(NOISE.at(x * scale + scale, y * scale)) / scale for scale in (1, 2.1, 4.3, 8.7))


def make(folder: Path) -> None:
    luck = Random(4)
    offsets = [luck.uniform(0, 99) for _ in range(4)]

    def shade(u: float, v: float) -> tuple[float, float]:
        x, y = 4 * u % 2 - 1, 4 * v % 2 - 1
        offset = offsets[int(2 * u) + 2 * int(2 * v)]
        radius = math.hypot(x, y)
        lumps = billows(1.5 * x + offset, 1.5 * y)
        slope = billows(1.5 * x + offset, 1.5 * y + 0.07) - lumps
        alpha = smoothstep(0, 0.45, 0.62 - radius + 0.5 * lumps) * smoothstep(1, 0.85, radius)
        return (clamp(0.55 + 0.42 * lumps + 0.7 * slope - 0.08 * y), alpha)

    paint_png(folder / "soot.png", 256, 256, shade)
