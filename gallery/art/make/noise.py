"""Seeded gradient noise, and the small functions that shape it."""

import math
import random


def clamp(value: float, low: float = 0.0, high: float = 1.0) -> float:
    return low if value < low else high if value > high else value


def mix(start: float, end: float, share: float) -> float:
    return start + (end - start) * share


def smoothstep(start: float, end: float, value: float) -> float:
    share = clamp((value - start) / (end - start))
    return share * share * (3 - 2 * share)


class Noise:
    """Smooth noise within about -1 and 1, with features one unit apart."""

    def __init__(self, seed: int) -> None:
        luck = random.Random(seed)
        self._order = luck.sample(range(256), 256) * 2
        self._slopes = [(1.4 * math.cos(index * math.tau / 256), 1.4 * math.sin(index * math.tau / 256))
                        for index in self._order]

    def at(self, x: float, y: float, period: int = 256) -> float:
        """It repeats after `period` units, which is at most 256."""
        column, row = math.floor(x), math.floor(y)
        x, y = x - column, y - row
        left, right = self._order[column % period], self._order[(column + 1) % period]
        top, bottom = row % period, (row + 1) % period
        ax, ay = self._slopes[left + top]
        bx, by = self._slopes[right + top]
        cx, cy = self._slopes[left + bottom]
        dx, dy = self._slopes[right + bottom]
        across = x * x * x * (x * (6 * x - 15) + 10)
        down = y * y * y * (y * (6 * y - 15) + 10)
        upper = (ax * x + ay * y) * (1 - across) + (bx * (x - 1) + by * y) * across
        lower = (cx * x + cy * (y - 1)) * (1 - across) + (dx * (x - 1) + dy * (y - 1)) * across
        return upper + (lower - upper) * down

    def fractal(self, x: float, y: float, octaves: int = 4, period: int = 256) -> float:
        """Layers of noise, each twice as fine and half as strong as the last."""
        total = 0.0
        for octave in range(octaves):
            scale = 1 << octave
            total += self.at(x * scale + 7.3 * octave, y * scale + 3.1 * octave, min(period * scale, 256)) / scale
        return 0.7 * total

    def solid(self, x: float, y: float, z: float, octaves: int = 4) -> float:
        """Fractal noise through space, for the skin of a model."""
        return 0.6 * (self.fractal(x, y + 11.5, octaves) + self.fractal(y + 23.5, z, octaves) +
                      self.fractal(z + 37.5, x, octaves))
