"""Machines, soldiers and what is left of the land. Whatever has a front faces +X."""

import math
from collections.abc import Sequence
from pathlib import Path
from random import Random

from .mesh import Mesh, Vertex
from .noise import Noise, smoothstep
from .vector import UP, WHITE, Vector, around

NOISE = Noise(14)
STEEL = WHITE * 0.35
TURRET_HEIGHT = 1.65
MUZZLE = Vector(5, 0.75, 0)  # In the turret's space.


def add_loft(mesh: Mesh, back: Sequence[Vector], front: Sequence[Vector], color: Vector = WHITE) -> None:
    """A solid with flat faces, between two convex outlines."""
    faces = [back[::-1], front]
    faces += [[back[index - 1], back[index], front[index], front[index - 1]] for index in range(len(back))]
    for face in faces:
        mesh.polygon([Vertex(corner, color) for corner in face])


def add_slab(mesh: Mesh, profile: Sequence[tuple[float, float]], z: float, width: float, color: Vector = WHITE) -> None:
    back, front = ([Vector(x, y, z + side * width / 2) for x, y in profile] for side in (-1, 1))
    add_loft(mesh, back, front, color)


def add_dome(mesh: Mesh, centre: Vector, size: Vector) -> None:
    def skin(u: float, v: float) -> Vertex:
        out = around(-math.tau * u) * math.sin(math.pi * v) - UP * math.cos(math.pi * v)
        return Vertex(centre + Vector(out.x * size.x, out.y * size.y, out.z * size.z))

    mesh.sheet(8, 5, skin)


def hull(luck: Random) -> Mesh:
    mesh = Mesh()
    add_slab(mesh, [(-2.7, 0.45), (2.5, 0.45), (3.1, 0.95), (1.8, 1.65), (-2.4, 1.65), (-3, 1.15)], 0, 2.3)
    belt = [(-2.3, 0.04), (2.2, 0.04), (3.05, 0.6), (2.95, 1.02), (-2.8, 1.02), (-3, 0.55)]
    for side in (-1, 1):
        add_slab(mesh, belt, 1.3 * side, 0.4, WHITE * 0.1)
        for (x0, y0), (x1, y1) in zip(belt, belt[1:] + belt[:1]):
            links = round(math.hypot(x1 - x0, y1 - y0) / 0.22) if abs(x1 - x0) < 2 else 0
            for link in range(links):
                centre = Vector(x0, y0, 1.38 * side).mix(Vector(x1, y1, 1.38 * side), link / links)
                mesh.box(centre, Vector(0.13, 0.13, 0.62), STEEL)
        for wheel in range(6):
            hub = Vector(0.9 * wheel - 2.25, 0.48, 1.5 * side)
            mesh.tube([hub + Vector(0, 0, out * side) for out in (0, 0.14, 0.141, 0.15, 0.24)],
                      [0.42, 0.42, 0.3, 0.13, 0], 10, WHITE * 0.7)
        mesh.box(Vector(0, 1.12, 1.42 * side), Vector(6, 0.06, 0.66))
        for x in (-0.9, 0.2, 1.2):
            mesh.box(Vector(x, 1.3, 1.4 * side), Vector(luck.uniform(0.5, 0.9), 0.32, 0.42),
                     WHITE * luck.uniform(0.5, 1))
        mesh.tube([Vector(x, 1.42, 1.4 * side) for x in (-2.71, -2.7, -1.7, -1.69)], [0, 0.27, 0.27, 0], 8)
        mesh.tube([Vector(-2.6, 1.2, 0.6 * side), Vector(-3.15, 1.3, 0.6 * side)], [0.11, 0.11], 6, STEEL)
    for slat in range(5):
        mesh.box(Vector(-2.25 + 0.18 * slat, 1.68, 0), Vector(0.09, 0.06, 1.6), STEEL)
    return mesh


def turret(_: Random) -> Mesh:
    half = [(1.35, 0.45), (0.6, 1.1), (-0.7, 1.1), (-1.6, 0.65)]
    outline = [Vector(x, 0, -z) for x, z in half] + [Vector(x, 0, z) for x, z in reversed(half)]
    mesh = Mesh()
    add_loft(mesh, outline, [corner * 0.78 + UP * 0.85 for corner in outline])
    barrel = [(0, 0.3), (0.14, 0.26), (0.16, 0.12), (0.88, 0.08), (0.89, 0.14), (1, 0.14)]
    mesh.tube([Vector(0.9, 0.42, 0).mix(MUZZLE, share) for share, _radius in barrel],
              [radius for _share, radius in barrel])
    mesh.tube([Vector(-0.4, y, 0.35) for y in (0.8, 1.08, 1.09, 1.17)], [0.36, 0.36, 0.3, 0], 10)
    mesh.box(Vector(-1.6, 0.45, 0), Vector(0.45, 0.45, 1.1), WHITE * 0.7)
    mesh.tube([Vector(-0.2, 1.3, 0.35), Vector(0.8, 1.4, 0.35)], [0.06, 0.025], 4, STEEL)
    mesh.tube([Vector(-1, 0.8, -0.5), Vector(-1.1, 2.2, -0.5), Vector(-1.4, 3.4, -0.5)], [0.02, 0.015, 0.01], 3, STEEL)
    return mesh


def soldier(_: Random) -> Mesh:
    """In mid-stride, with a rifle at the shoulder."""
    hip, neck = Vector(0, 0.86, 0), Vector(0.24, 1.43, 0)
    mesh = Mesh()
    mesh.tube([hip - UP * 0.15, hip, hip.mix(neck, 0.8), neck], [0.2, 0.18, 0.22, 0.08], 6)
    mesh.tube([hip, Vector(0.36, 0.52, -0.13), Vector(0.3, 0.08, -0.13), Vector(0.5, 0, -0.13)],
              [0.13, 0.1, 0.07, 0.05], 5)
    mesh.tube([hip, Vector(-0.14, 0.44, 0.13), Vector(-0.52, 0.16, 0.15), Vector(-0.44, 0, 0.15)],
              [0.13, 0.1, 0.07, 0.05], 5)
    for side, reach in ((-1, 0.78), (1, 0.5)):
        mesh.tube([Vector(0.2, 1.34, 0.2 * side), Vector(0.4, 1.12, 0.25 * side), Vector(reach, 1.33, 0.05)],
                  [0.08, 0.065, 0.045], 5)
    mesh.tube([Vector(0.25, 1.35, 0.08), Vector(1.25, 1.41, 0.05)], [0.05, 0.018], 4, STEEL)
    mesh.box(Vector(-0.1, 1.22, 0), Vector(0.24, 0.36, 0.32))
    add_dome(mesh, neck + Vector(0.06, 0.08, 0), Vector(0.1, 0.12, 0.1))
    add_dome(mesh, neck + Vector(0.05, 0.16, 0), Vector(0.16, 0.11, 0.15))
    return mesh


def bomber(_: Random) -> Mesh:
    """Its wings span 1."""
    mesh = Mesh()
    mesh.tube([Vector(x, 0, 0) for x in (-0.42, -0.1, 0.2, 0.29, 0.32)], [0.008, 0.04, 0.044, 0.028, 0], 6)
    add_slab(mesh, [(-0.43, 0), (-0.27, 0), (-0.37, 0.15), (-0.42, 0.15)], 0, 0.008)
    for side in (-1, 1):
        for x, span, chord in ((0.05, 0.5, 0.09), (-0.36, 0.18, 0.05)):
            root, tip = ([Vector(x + along * size, up * size + 0.08 * z, z * side)
                          for along, up in ((-1, 0), (1, -0.1), (0.5, 0.2))]
                         for z, size in ((0, chord), (span, 0.35 * chord)))
            add_loft(mesh, root, tip)
        for z in (0.13, 0.26):
            add_dome(mesh, Vector(0.12, 0.005, z * side), Vector(0.08, 0.022, 0.022))
    return mesh


def add_shell_of_house(mesh: Mesh, corner: Vector, bays: tuple[int, int], height: float, luck: Random) -> None:
    """Four walls with empty windows and a broken top. A bay is 3 m wide."""
    drift = luck.uniform(0, 99)
    for side in range(4):
        along = around(side * math.tau / 4)
        for strip in range(3 * bays[side % 2]):
            left, right = (height * min(0.8 + 0.9 * NOISE.fractal(0.08 * end.x + drift, 0.08 * end.z, 3), 1)
                           for end in (corner, corner + along))
            top = max(min(left, right), 0.5)
            spans = [(0.0, top)]
            if strip % 3 == 1:
                spans = [(max(3.2 * floor - 0.6, 0), 3.2 * floor + 1) for floor in range(int((top + 3) / 3.2))]
            for low, high in spans:
                ends = (max(left, low), max(right, low)) if high == spans[-1][1] else (high, high)
                mesh.polygon([Vertex(place) for place in (corner + UP * low, corner + along + UP * low,
                                                          corner + along + UP * ends[1], corner + UP * ends[0])])
            corner += along


def ruin(luck: Random) -> Mesh:
    mesh = Mesh()
    add_shell_of_house(mesh, Vector(-7.5, 0, -4.5), (5, 3), 13, luck)
    mesh.box(Vector(-3, 6.5, -4.3), Vector(1.2, 13, 0.9))
    for _ in range(6):
        foot = Vector(luck.uniform(-7, 7), luck.uniform(3, 6), -4.4)
        mesh.tube([foot, foot + Vector(luck.uniform(-2, 2), luck.uniform(-3, 5), 6)], [0.14, 0.14], 4, STEEL)
    return mesh


def church(luck: Random) -> Mesh:
    """A roofless nave, and a spire 62 m tall."""
    mesh = Mesh()
    add_shell_of_house(mesh, Vector(4, 0, -4.5), (10, 3), 25, luck)
    mesh.box(UP * 14, Vector(9, 28, 9))
    mesh.box(UP * 37, Vector(9.4, 3, 9.4))
    mesh.tube([UP * 38, UP * 62], [4.2, 0.1], 8)
    for x in (-3.6, 0, 3.6):
        for z in (-3.6, 3.6):
            mesh.box(Vector(x, 32, z), Vector(1.6 if x else 0.8, 8, 1.6))
            mesh.tube([Vector(x, 38, z), Vector(x, 45, z)], [1, 0], 4)
    return mesh


def snag(luck: Random) -> Mesh:
    """A dead tree, about 8 m tall."""
    mesh = Mesh()

    def grow(start: Vector, heading: Vector, length: float, radius: float, depth: int) -> None:
        path = [start]
        for _ in range(4):
            heading = (heading + Vector(luck.gauss(0, 0.16), 0.12, luck.gauss(0, 0.16))).unit()
            path.append(path[-1] + heading * (length / 4))
        mesh.tube(path, [radius * share for share in (1, 0.75, 0.6, 0.45, 0.08)], 5)
        for fork in path[1 + depth // 2:4] if depth else []:
            grow(fork, heading * 0.6 + around(luck.uniform(0, math.tau)), length * luck.uniform(0.25, 0.5),
                 radius * 0.42, depth - 1)

    grow(Vector(), UP, 8, 0.36, 2)
    return mesh


def barricade(luck: Random) -> Mesh:
    """Two tank traps, with 8 m of coiled wire between them."""
    mesh = Mesh()
    for x in (-4, 4):
        turn = luck.uniform(0, math.tau)
        for beam in range(3):
            reach = around(turn + beam * math.tau / 3) * 0.85 + UP * 0.65
            mesh.tube([Vector(x, 0.6, 0) - reach, Vector(x, 0.6, 0) + reach], [0.09, 0.09], 4)
    coil = [Vector(step / 18 - 4 + 0.3 * NOISE.at(step / 7, 0.5), 0.45 + 0.42 * math.sin(step * 0.7),
                   0.45 * math.cos(step * 0.7))
            for step in range(145)]
    mesh.tube(coil, [0.014] * len(coil), 3)
    return mesh


def crater(_: Random) -> Mesh:
    """A rim of thrown earth, of radius 1, to stand on level ground."""

    def ground(u: float, v: float) -> Vertex:
        out = around(math.tau * u)
        place = out * (0.45 + 1.4 * v)
        ridge = smoothstep(0, 0.33, v) * smoothstep(1, 0.3, v)
        height = ridge * (0.22 + 0.17 * NOISE.fractal(1.7 * place.x, 1.7 * place.z, 3)) - 0.01
        return Vertex(place + UP * height, WHITE * (0.4 + 0.6 * smoothstep(0.1, 0.5, v)))

    mesh = Mesh()
    mesh.sheet(28, 6, ground)
    return mesh


def clod(luck: Random) -> Mesh:
    mesh = Mesh()
    low, high = ([around(-corner * math.tau / 5) * (radius * luck.uniform(0.7, 1.2)) + UP * y for corner in range(5)]
                 for radius, y in ((0.55, -0.25), (0.35, 0.3)))
    add_loft(mesh, low, high)
    return mesh


def make(folder: Path) -> None:
    for model in (hull, turret, soldier, bomber, ruin, church, snag, barricade, crater, clod):
        model(Random(5)).write_glb(folder / f"{model.__name__}.glb", double_sided=model in (bomber, ruin, church))
