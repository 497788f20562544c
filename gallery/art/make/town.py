"""Gabled houses: a town on a hill, a street and a farm. Each has its windows in a file apart."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from .mesh import Mesh, Vertex
from .noise import Noise, smoothstep
from .vector import UP, Vector, around

STOREY = 3.0
NOISE = Noise(9)
PLASTERS = [Vector(0.8, 0.74, 0.62), Vector(0.8, 0.56, 0.3), Vector(0.7, 0.4, 0.32), Vector(0.5, 0.6, 0.66),
            Vector(0.82, 0.8, 0.76)]
TILES = Vector(0.36, 0.13, 0.07)
TIMBER = Vector(0.07, 0.045, 0.03)
LAMPLIGHT = Vector(1, 0.46, 0.13)


@dataclass
class Settlement:
    luck: Random
    framed: bool = False  # Frames and beams, for houses seen from near.
    walls: Mesh = field(default_factory=Mesh)
    windows: Mesh = field(default_factory=Mesh)

    def write(self, folder: Path, name: str) -> None:
        self.walls.write_glb(folder / f"{name}.glb", double_sided=True)
        self.windows.write_glb(folder / f"{name}-windows.glb")

    def window(self, centre: Vector, right: Vector, out: Vector) -> None:
        glow = LAMPLIGHT * self.luck.uniform(0.2, 1) if self.luck.random() < 0.4 else Vector()
        corners = [centre + right * (0.45 * x) + UP * (0.7 * y) + out * 0.04
                   for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        self.windows.polygon([Vertex(corner, glow * (1 if index < 2 else 0.5)) for index, corner in enumerate(corners)])
        if self.framed:
            bars = [(corners[index - 1], corners[index], 0.07) for index in range(4)]
            bars += [(corners[index].mix(corners[index + 1], 0.5), corners[index + 2].mix(corners[index - 1], 0.5), 0.035)
                     for index in range(2)]
            for start, end, radius in bars:
                self.walls.tube([start, end], [radius, radius], 4, TIMBER)

    def wall(self, foot: Vector, right: Vector, width: float, storeys: int, color: Vector) -> None:
        half = right * (width / 2)
        top = UP * (storeys * STOREY)
        footing = UP * -6  # It reaches the ground on a slope.
        self.walls.polygon([Vertex(foot + corner, color)
                            for corner in (footing - half, footing + half, top + half, top - half)])
        columns = max(int(width / 2.2), 1)
        for storey in range(storeys):
            level = foot + UP * (storey * STOREY)
            for column in range(columns):
                self.window(level + half * ((2 * column + 1) / columns - 1) + UP * 1.7, right, right.cross(UP))
            if self.framed:
                self.walls.tube([level - half + UP * STOREY, level + half + UP * STOREY], [0.13, 0.13], 4, TIMBER)
        if self.framed:
            self.walls.tube([foot + half, foot + half + top], [0.16, 0.16], 4, TIMBER)

    def house(self, foot: Vector, angle: float, size: tuple[float, float], storeys: int, pitch: float = 0.55) -> None:
        """Its gable faces `around(angle)`. With a pitch over 1, the roof is a spire."""
        width, depth = size
        front = around(angle)
        right = UP.cross(front)
        plaster = self.luck.choice(PLASTERS)
        tiles = TILES * self.luck.uniform(0.5, 1.2)
        eaves = foot + UP * (storeys * STOREY)
        rise = UP * (pitch * width)
        for side in (-1, 1):
            end = front * (side * depth / 2)
            half = right * (side * width / 2)
            self.wall(foot + end, right * side, width, storeys, plaster)
            self.wall(foot + half, front * -side, depth, storeys, plaster)
            ridge = Vector() if pitch > 1 else end
            gable = tiles if pitch > 1 else plaster
            self.walls.polygon([Vertex(eaves + corner, gable) for corner in (end - half, end + half, ridge + rise)])
            overhang = half * 1.12 - rise * 0.1
            self.walls.polygon([Vertex(eaves + corner + UP * 0.05, tiles) for corner in
                                (overhang + end * 1.1, overhang - end * 1.1, rise - ridge * 1.1, rise + ridge * 1.1)])
        if pitch <= 1:
            self.walls.box(eaves + rise * 0.9 + right * (width * 0.18), Vector(0.7, 2.2, 0.7), tiles * 0.7)


def hill_height(x: float, z: float) -> float:
    """The shore runs along X at Z = 0, and the land lies toward -Z."""
    crown = 16 + 30 * math.exp(-((x - 35) / 85) ** 2) + 8 * NOISE.at(x / 70, z / 70)
    return smoothstep(0, 105, -z) * crown + 1.5 * smoothstep(2, -2, z) - 0.5


def town(luck: Random) -> Settlement:
    made = Settlement(luck)

    def ground(u: float, v: float) -> Vertex:
        x, z = 900 * (u - 0.5), 4 - 160 * v
        return Vertex(Vector(x, hill_height(x, z), z), Vector(0.04, 0.06, 0.03))

    made.walls.sheet(60, 16, ground)
    for row in range(7):
        x = -190.0 + 17 * row
        while x < 200 - 10 * row:
            width = luck.uniform(6.5, 9.5)
            z = -8 - 13.0 * row + luck.uniform(-3, 3)
            facing = math.pi / 2 + luck.uniform(-0.3, 0.3) + (math.pi / 2 if luck.random() < 0.4 else 0)
            made.house(Vector(x, hill_height(x, z), z), facing, (width, luck.uniform(8, 11)), luck.randint(2, 3))
            x += width + luck.uniform(1.5, 5 + row)
    top = Vector(30, hill_height(30, -98), -98)
    made.house(top + Vector(18, 0, 0), 0.2, (14, 30), 4)
    made.house(top, 1.9, (9, 9), 9, pitch=2.6)
    return made


def street(luck: Random) -> Settlement:
    """It runs toward -Z, and bends to the right."""
    made = Settlement(luck, framed=True)
    for side in (-1, 1):
        z = 2.0
        while z > -32:
            width = luck.uniform(5, 7)
            foot = Vector(side * luck.uniform(7.6, 8.2) + 0.006 * z * z, 0, z - width / 2)
            made.house(foot, math.pi * (side + 1) / 2, (width, 7), luck.randint(2, 3))
            z -= width + 0.1
    made.house(Vector(4, 0, -46), 1.4, (7, 7), 5, pitch=1.8)
    return made


def farm(luck: Random) -> Settlement:
    made = Settlement(luck)
    made.house(Vector(), 1.1, (8, 11), 2)
    made.house(Vector(16, 0, -6), 2.6, (10, 16), 1, pitch=0.6)
    for index in range(40):
        post = Vector(-45 + 2.5 * index, 0, 14 + 0.25 * index)
        made.walls.box(post + UP * 0.6, Vector(0.15, 1.2, 0.15), PLASTERS[0])
        made.walls.tube([post + UP * 0.95, post + Vector(2.5, 0.95, 0.25)], [0.06, 0.06], 4, PLASTERS[0])
    return made


def make(folder: Path) -> None:
    for place in (town, street, farm):
        place(Random(5)).write(folder, place.__name__)
