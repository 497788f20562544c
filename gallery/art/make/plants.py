"""Plants as models: a pine, an old trunk, a fern, a patch of grass and one of flowers."""

import math
from pathlib import Path
from random import Random

from .mesh import Mesh, Vertex
from .noise import Noise, mix
from .vector import UP, WHITE, Vector, around

GOLDEN_ANGLE = 2.39996
NEEDLES = Vector(0.07, 0.15, 0.06)
BARK = Vector(0.12, 0.08, 0.05)


def frond(mesh: Mesh, spine: list[Vector], width: float, sag: float, color: Vector, luck: Random) -> None:
    """A pointed leaflet on each side of each piece of the spine."""
    for index, (start, end) in enumerate(zip(spine, spine[1:])):
        share = (index + 0.5) / (len(spine) - 1)
        along = (end - start).unit()
        reach = width * (0.1 + math.sin(math.pi * share ** 0.6))
        shade = color * mix(0.5, 1.3, share)
        for side in (-1, 1):
            out = along.cross(UP).unit() * side + along * 0.55 - UP * (sag * luck.uniform(0.3, 1.7))
            tip = end + out * (reach * luck.uniform(0.8, 1.2))
            mesh.polygon([Vertex(start, shade), Vertex(end, shade), Vertex(tip, shade * 1.3)][::side])


def pine(luck: Random) -> Mesh:
    """10 m tall."""
    boughs = 130
    mesh = Mesh()
    mesh.tube([UP * -0.3, UP * 0.4, UP * 5, UP * 10.2], [0.24, 0.15, 0.09, 0.005], 7, BARK)
    for index in range(boughs):
        share = (index / boughs) ** 0.85
        reach = mix(2.1, 0.18, share) * luck.uniform(0.6, 1.1)
        out = around(index * GOLDEN_ANGLE + luck.uniform(-0.4, 0.4))
        lift = mix(-0.65, 0.15, share) + luck.uniform(-0.1, 0.1)
        pieces = round(mix(12, 4, share))
        spine = [UP * mix(2, 9.9, share) + (out * t + UP * (lift * t + 0.3 * t ** 3)) * reach
                 for t in (piece / pieces for piece in range(pieces + 1))]
        frond(mesh, spine, 0.05 + 0.15 * reach, 0.9, NEEDLES * luck.uniform(0.7, 1.2), luck)
    return mesh


def trunk(luck: Random) -> Mesh:
    """The lowest 16 m of a great tree, with its roots and a few limbs."""
    noise = Noise(2)
    mesh = Mesh()

    def centre(height: float) -> Vector:
        return Vector(0.5 * noise.at(0.17 * height, 0.5), height, 0.5 * noise.at(0.17 * height, 9.5))

    def skin(u: float, v: float) -> Vertex:
        height = 16 * v ** 2.2 - 0.1
        out = around(-math.tau * u)
        roots = (0.5 + 0.5 * math.sin(5 * math.tau * u + 2 * noise.at(out.x + 3, out.z + height * 0.3))) ** 2
        radius = 0.36 - 0.01 * height + math.exp(-1.9 * height) * (0.1 + 0.5 * roots) + 0.04 * roots
        return Vertex(centre(height) + out * radius, WHITE * mix(0.7, 1, roots), (u, height))

    mesh.sheet(25, 14, skin)
    for index in range(7):
        out = around(index * GOLDEN_ANGLE)
        path = [centre(3.6 + 1.2 * index)]
        for step in range(5):
            path.append(path[-1] + out * 0.6 + UP * (0.15 + 0.08 * step) + around(luck.uniform(0, 7)) * 0.22)
        mesh.tube(path, [0.14, 0.09, 0.07, 0.05, 0.03, 0.005], 5, WHITE * 0.8)
    return mesh


def fern(luck: Random) -> Mesh:
    mesh = Mesh()
    for index in range(11):
        out = around(index * GOLDEN_ANGLE)
        rise = luck.uniform(0.8, 1.4)
        spine = [out * (t * (1.35 - 0.55 * rise)) + UP * (rise * t - 0.75 * t * t)
                 for t in (0.12 + piece / 19 for piece in range(18))]
        frond(mesh, spine, 0.11, 0.25, Vector(0.13, 0.3, 0.07) * luck.uniform(0.7, 1.2), luck)
    return mesh


def blade(mesh: Mesh, foot: Vector, height: float, color: Vector, luck: Random) -> Vector:
    """Returns its tip."""
    lean = around(luck.uniform(0, math.tau))
    side = lean.cross(UP) * 0.005
    bend = lean * (height * luck.uniform(0.1, 0.7))
    knee = foot + UP * (0.6 * height) + bend * 0.3
    tip = foot + UP * height + bend
    mesh.polygon([Vertex(knee - side, color), Vertex(foot, color * 0.3), Vertex(knee + side, color),
                  Vertex(tip, color * 1.4)])
    return tip


def grass(luck: Random) -> Mesh:
    """Tufts, 1 m across in all."""
    mesh = Mesh()
    for tuft in range(14):
        middle = around(tuft * GOLDEN_ANGLE) * (0.5 * math.sqrt(tuft / 14))
        height = luck.uniform(0.12, 0.3)
        for _ in range(14):
            color = Vector(0.13, 0.26, 0.05).mix(Vector(0.42, 0.38, 0.12), luck.random() ** 2)
            foot = middle + around(luck.uniform(0, math.tau)) * luck.uniform(0, 0.08)
            blade(mesh, foot, height * luck.uniform(0.5, 1.2), color, luck)
    return mesh


def flowers(luck: Random) -> Mesh:
    mesh = Mesh()
    for index in range(9):
        foot = around(index * GOLDEN_ANGLE) * luck.uniform(0.05, 0.5)
        heart = blade(mesh, foot, luck.uniform(0.22, 0.4), Vector(0.13, 0.26, 0.05), luck)
        color = luck.choice([WHITE, WHITE, Vector(0.9, 0.6, 0.04), Vector(0.5, 0.25, 0.9)])
        facing = (UP + around(luck.uniform(0, math.tau))).unit()
        first = facing.cross(Vector(1, 0, 0)).unit()
        for petal in range(8):
            out = first * math.cos(petal * math.tau / 8) + facing.cross(first) * math.sin(petal * math.tau / 8)
            side = facing.cross(out) * 0.006
            mesh.polygon([Vertex(heart, Vector(0.9, 0.5, 0)), Vertex(heart + out * 0.018 - side, color),
                          Vertex(heart + out * 0.026, color), Vertex(heart + out * 0.018 + side, color)])
    return mesh


def make(folder: Path) -> None:
    for plant in (pine, trunk, fern, grass, flowers):
        plant(Random(1)).write_glb(folder / f"{plant.__name__}.glb", double_sided=True)
