"""A height map of a mountain valley, and pictures of the trees that grow in it."""

import math
from pathlib import Path
from random import Random

from .noise import Noise, mix, smoothstep
from .png import to_srgb, write_png
from .vector import Vector

MAP_SIZE = 512
HEIGHT_STEPS = 2047  # Of 16 bits, 11 are used, so that the file is small.
TREE_WIDTH = 128
TREE_HEIGHT = 256
NOISE = Noise(11)


def ridges(x: float, y: float) -> float:
    """Sharp crests, which are rougher the higher they are."""
    total, weight, strength = 0.0, 1.0, 0.55
    for _ in range(6):
        crest = (1 - abs(NOISE.at(x, y))) ** 2 * weight
        total += crest * strength
        weight = min(1.7 * crest, 1)
        strength *= 0.47
        x, y = 1.6 * x + 1.2 * y + 5.2, 1.6 * y - 1.2 * x + 1.3
    return total


def ground_height(u: float, v: float) -> float:
    """The river runs from the bottom of the map toward the peaks at its top."""
    river = 0.5 + 0.045 * math.sin(13 * v + 0.6) + 0.018 * math.sin(31 * v)
    away = abs(u - river + 0.012 * NOISE.fractal(22 * u, 22 * v, 3))
    width = 0.008 + 0.03 * math.exp(-((v - 0.66) / 0.09) ** 2)
    walls = max(0.72 * smoothstep(0.01, 0.36, away), smoothstep(0.4, 0.08, v))
    bank = 0.03 * smoothstep(0, 2 * width, away) + 0.12 * away
    height = bank + 0.88 * walls * (0.25 + 0.8 * ridges(5.5 * u + 2, 5.5 * v + 7))
    return round(height * HEIGHT_STEPS) * 32 / 65535


class Canvas:
    def __init__(self, backing: Vector) -> None:
        self.rows = [[(*map(to_srgb, backing), 0.0)] * TREE_WIDTH for _ in range(TREE_HEIGHT)]

    def stroke(self, x: float, y: float, right: float, down: float, color: Vector) -> None:
        steps = int(max(abs(right), abs(down))) + 1
        texel = (*map(to_srgb, color), 1.0)
        for step in range(steps + 1):
            column, row = round(x + right * step / steps), round(y + down * step / steps)
            if 0 <= column < TREE_WIDTH and 0 <= row < TREE_HEIGHT:
                self.rows[row][column] = texel

    def trunk(self, top: float, color: Vector) -> None:
        for offset in range(-3, 4):
            self.stroke(TREE_WIDTH / 2, top, offset, TREE_HEIGHT - top, color)


def conifer(color: Vector, reach: float, luck: Random) -> Canvas:
    canvas = Canvas(color)
    canvas.trunk(2, Vector(0.04, 0.025, 0.015))
    for index in range(170):
        share = 1 - index / 170
        length = mix(2, reach, share ** 0.9) * luck.uniform(0.6, 1)
        turn = math.cos(2.4 * index)
        shade = luck.uniform(0.6, 1.2) * mix(1.2, 0.7, share)
        for step in range(int(length)):
            t = step / length
            x = TREE_WIDTH / 2 + step * turn
            y = mix(5, 210, share) + length * (mix(-0.2, 0.65, share) * t - 0.3 * t ** 3)
            canvas.stroke(x, y, luck.uniform(-2, 2) + 2 * turn, luck.uniform(1, 3 + 9 * share * (1.1 - t)),
                          color * (shade * mix(0.3, 1.4, t)))
    return canvas


def broadleaf(color: Vector, luck: Random) -> Canvas:
    canvas = Canvas(color)
    canvas.trunk(70, Vector(0.35, 0.32, 0.27))
    for _ in range(75):
        share = luck.random()
        x = TREE_WIDTH / 2 + luck.uniform(-46, 46) * math.sin(math.pi * (0.03 + 0.85 * share) ** 1.2)
        y = mix(50, 210, share)
        for _ in range(130):
            right, down = luck.gauss(0, 5), luck.gauss(0, 4.5)
            shade = max(0.25, 1.05 - 0.07 * down - 0.4 * share) * luck.uniform(0.8, 1.2)
            canvas.stroke(x + right, y + down, luck.uniform(-2, 2), 1, color * shade)
    return canvas


def make(folder: Path) -> None:
    luck = Random(5)
    trees = {
        "spruce": conifer(Vector(0.04, 0.1, 0.045), 56, luck),
        "fir": conifer(Vector(0.08, 0.15, 0.04), 46, luck),
        "larch": conifer(Vector(0.5, 0.3, 0.04), 52, luck),
        "birch": broadleaf(Vector(0.22, 0.27, 0.04), luck),
    }
    for name, canvas in trees.items():
        write_png(folder / f"tree-{name}.png", canvas.rows)
    places = [index / (MAP_SIZE - 1) for index in range(MAP_SIZE)]
    write_png(folder / "valley.png", [[[ground_height(u, v)] for u in places] for v in places], bits=16)
