"""A ring of cut stones that stands on its edge, and broken columns."""

import math
from pathlib import Path
from random import Random

from .mesh import Mesh, Vertex
from .vector import UP, WHITE, Vector, around


def gate(luck: Random) -> Mesh:
    """In the XY plane, round a hole 3.2 m across."""
    stones = 18
    mesh = Mesh()
    for index in range(stones):
        proud = index % 3 == 0
        outer = (2.3 if proud else 2.1) + luck.uniform(-0.04, 0.04)
        depth = (0.36 if proud else 0.28) + luck.uniform(-0.02, 0.02)
        section = [(1.6, depth - 0.1), (1.72, depth), (outer - 0.05, depth), (outer, depth - 0.05)]
        section += [(radius, -z) for radius, z in reversed(section)]
        color = WHITE * luck.uniform(0.65, 1)
        first, second = ([Vertex(Vector(radius * math.sin(angle), radius * math.cos(angle), z), color)
                          for radius, z in section]
                         for angle in (math.tau * (index + side) / stones for side in (-0.48, 0.48)))
        mesh.polygon(first[::-1])
        mesh.polygon(second)
        for corner in range(len(section)):
            mesh.polygon([first[corner - 1], second[corner - 1], second[corner], first[corner]])
    return mesh


def column(luck: Random) -> Mesh:
    """Fluted, about 4 m tall, and snapped at the top."""
    sides = 48
    heights = [4 + 0.5 * math.sin(math.tau * side / sides) + luck.uniform(-0.08, 0.08) for side in range(sides)]

    def skin(u: float, v: float) -> Vertex:
        side = round(u * sides) % sides
        radius = (0.36 if side % 3 == 0 else 0.33) * (1 - 0.12 * v)
        return Vertex(around(-math.tau * u) * radius + UP * (v * heights[side]))

    mesh = Mesh()
    mesh.sheet(sides, 2, skin)
    mesh.box(UP * 0.12, Vector(1, 0.24, 1))
    mesh.box(UP * 0.32, Vector(0.84, 0.16, 0.84))
    return mesh


def make(folder: Path) -> None:
    for model in (gate, column):
        model(Random(2)).write_glb(folder / f"{model.__name__}.glb", double_sided=True)
