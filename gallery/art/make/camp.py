"""What stands round a camp fire: stones, logs, a tent, and the mountains beyond."""

import math
from functools import partial
from pathlib import Path
from random import Random

from .mesh import Mesh, Vertex
from .noise import Noise, mix, smoothstep
from .vector import UP, WHITE, Vector, around

NOISE = Noise(4)
BARK = Vector(0.2, 0.13, 0.085)
HEARTWOOD = Vector(0.6, 0.42, 0.24)
ROPE = Vector(0.6, 0.5, 0.35)


def add_stone(mesh: Mesh, centre: Vector, size: Vector, luck: Random) -> None:
    """A ball with flats knocked off it."""
    cuts = [(Vector(luck.gauss(0, 1), luck.gauss(0, 1), luck.gauss(0, 1)).unit(), luck.uniform(0.62, 0.9))
            for _ in range(18)]
    color = Vector(1, 0.9, 0.8).mix(Vector(0.85, 0.9, 1), luck.random()) * luck.uniform(0.6, 1)

    def skin(u: float, v: float) -> Vertex:
        out = around(-math.tau * u - 1.6) * math.sin(math.pi * v) - UP * math.cos(math.pi * v)
        out *= min([1.1] + [depth / out.dot(normal) for normal, depth in cuts if out.dot(normal) > 0.1])
        return Vertex(centre + Vector(out.x * size.x, out.y * size.y, out.z * size.z), color)

    mesh.sheet(22, 14, skin)


def add_log(mesh: Mesh, start: Vector, end: Vector, radius: float) -> None:
    """Its u is metres round and its v metres along, or on a sawn end rings from the middle."""
    along = (end - start).unit()
    first = along.cross(Vector(0.1, 0.3, 1)).unit()

    def skin(u: float, v: float) -> Vertex:
        out = first * math.cos(math.tau * u) + along.cross(first) * math.sin(math.tau * u)
        place = start.mix(end, v)
        x, y, z = place * 2.5 + out * 0.9
        lumps = 1 + 0.22 * NOISE.solid(x, y, z, octaves=2)
        return Vertex(place + out * (radius * lumps), BARK, (u * math.tau * radius, v * (end - start).length()))

    mesh.sheet(16, 10, skin)
    for v, centre, turn in ((0, start, -1), (1, end, 1)):
        rim = [Vertex(skin(turn * step / 16, v).position, HEARTWOOD, (radius, 0)) for step in range(17)]
        mesh.polygon([Vertex(centre, HEARTWOOD * 0.7), *rim])


def boulder(luck: Random) -> Mesh:
    mesh = Mesh()
    add_stone(mesh, UP * 0.1, Vector(0.6, 0.42, 0.5), luck)
    return mesh


def hearth(luck: Random) -> Mesh:
    mesh = Mesh()
    for index in range(15):
        size = Vector(luck.uniform(0.14, 0.19), luck.uniform(0.1, 0.15), luck.uniform(0.14, 0.18))
        add_stone(mesh, around(index * math.tau / 15) * luck.uniform(0.61, 0.67) + UP * 0.05, size, luck)
    return mesh


def firewood(luck: Random) -> Mesh:
    mesh = Mesh()
    for index in range(8):
        angle = index * math.tau / 8 + luck.uniform(-0.2, 0.2)
        top = around(angle + 1.2) * 0.08 + UP * luck.uniform(0.3, 0.55)
        add_log(mesh, around(angle) * luck.uniform(0.36, 0.48) + UP * 0.02, top, luck.uniform(0.038, 0.058))
    for index in range(3):
        add_log(mesh, around(2.1 * index) * 0.45 + UP * 0.04, around(2.1 * index + 2.4) * 0.35 + UP * 0.1, 0.05)
    return mesh


def log(luck: Random) -> Mesh:
    """2 m long, lying along X, with the stubs of its limbs."""
    mesh = Mesh()
    add_log(mesh, Vector(-1, 0.17, 0), Vector(1, 0.18, 0), 0.2)
    for x in (-0.6, 0.45):
        add_log(mesh, Vector(x, 0.2, 0), Vector(x + 0.12, 0.46, luck.uniform(-0.25, -0.1)), 0.04)
    return mesh


def woodpile(luck: Random) -> Mesh:
    mesh = Mesh()
    for row in range(3):
        for index in range(4 - row):
            middle = Vector(0.15 * (index + row / 2), 0.07 + 0.125 * row, luck.uniform(-0.05, 0.05))
            half = Vector(luck.uniform(-0.02, 0.02), 0, 0.27)
            add_log(mesh, middle - half, middle + half, luck.uniform(0.06, 0.078))
    return mesh


def tent(luck: Random) -> Mesh:
    """A ridge tent with its door toward +Z, tied open."""
    height, half_width, half_length = 1.45, 1.05, 1.1
    mesh = Mesh()

    def roof(side: int, u: float, v: float) -> Vertex:
        slack = math.sin(math.pi * u)
        folds = 0.03 * NOISE.at(9 * u + 4 * v * (u - 0.5), 1.5 * v) - 0.1 * slack * math.sin(math.pi * v)
        place = Vector(side * (half_width * (1 - v) + folds), v * (height - 0.1 * slack), half_length * (1 - 2 * u))
        return Vertex(place, WHITE * (0.6 if round(u * 32) % 8 == 0 else mix(0.6, 1, min(4 * v, 1))), (u, v))

    def flap(side: int, end: int, u: float, v: float) -> Vertex:
        drawn = 0.75 * smoothstep(1.1, 0.3, v) if end > 0 else 0
        folds = 0.035 * math.sin(17 * u) * (1 - v)
        return Vertex(Vector(side * half_width * (1 - v) * mix(drawn, 1, u), v * height, end * half_length + folds))

    for side in (-1, 1):
        mesh.sheet(32, 10, partial(roof, side))
        pole = Vector(0, 0, side * half_length)
        mesh.tube([pole, pole + UP * (height + 0.14)], [0.02, 0.016], 6, BARK)
        for end in (-1, 1):
            mesh.sheet(14, 10, partial(flap, side, end))
            peg = Vector(0.9 * end, 0, side * luck.uniform(2, 2.2))
            mesh.tube([pole + UP * height, peg + UP * 0.05], [0.005, 0.005], 4, ROPE)
            mesh.tube([peg, peg + UP * 0.14], [0.012, 0.015], 5, BARK)
    return mesh


def peaks(_: Random) -> Mesh:
    """A range 2 long and about 0.3 high, along X."""

    def ground(u: float, v: float) -> Vertex:
        ridges = sum((1 - 1.6 * abs(NOISE.at(5.5 * u * scale + 3.3, 1.6 * v * scale + 8.4))) / scale
                     for scale in (1, 2.1, 4.3, 8.9))
        height = 0.14 * max(ridges, 0) * math.sin(math.pi * v) * smoothstep(0.5, 0.38, abs(u - 0.5))
        return Vertex(Vector(2 * u - 1, height, 0.3 - 0.6 * v))

    mesh = Mesh()
    mesh.sheet(180, 30, ground)
    return mesh


def make(folder: Path) -> None:
    for model in (boulder, hearth, firewood, log, woodpile, tent, peaks):
        model(Random(3)).write_glb(folder / f"{model.__name__}.glb", double_sided=model is tent)
