"""A crowd with more variety than the peers can play, as Bulti's scene files."""

import itertools
from dataclasses import replace

from .crowds import BLENDS, GROUND, PUFF, scatter, up_to_two
from .emitters import Shape, Vector
from .scenes import Keys, fountain_keys, scene_of
from .workloads import CROWD_MIXED

SHAPES: tuple[Keys, ...] = (
    {"type": "point"},
    {"type": "sphere", "radius": 0.2},
    {"type": "box", "size": (0.5, 0.1, 0.3)},
    {"type": "disc", "radius": 0.25},
    {"type": "cone", "radius": 0.25, "height": 0.4},
    {"type": "line", "length": 0.6},
    {"type": "ring", "radius": 0.3},
    {"type": "torus", "radius": 0.25, "tube_radius": 0.05},
    {"type": "mesh", "mesh": "cylinder", "size": (0.3, 0.3, 0.3)},
)
FORCES = {"curl": 2, "vortex": 1, "radial": 1, "wind": 0.5}  # With their strengths.
# Over a life, each covers about as many pixels as the first.
SIZES = (
    PUFF.size,
    (0.03, 0.075),
    {"over_life": [[0, 0.018], [0.25, 0.09], [1, 0]]},
    {"expr": "0.053 + 0.02 * cos(12 * age)"},
)


def force_keys(kind: str, origin: Vector) -> Keys:
    keys: Keys = {"type": kind, "strength": FORCES[kind]}
    return {**keys, "position": origin} if kind == "vortex" else keys


def varied_scene(count: int) -> str:
    structures = itertools.product(SHAPES, up_to_two(list(FORCES)), SIZES, BLENDS)
    emitters: list[Keys] = [
        {
            **fountain_keys(replace(PUFF, blend=blend)),
            "position": origin,
            "shape": shape,
            "forces": [force_keys(kind, origin) for kind in forces],
            "size": size,
        }
        for origin, (shape, forces, size, blend) in scatter(structures, count)
    ]
    return scene_of(CROWD_MIXED.view, emitters)


def merged_scene(count: int) -> str:
    """One sorted emitter with no forces, of as many particles over the same ground."""
    ground = Shape("box", size=GROUND)
    fountain = replace(PUFF, particles=PUFF.particles * count, shape=ground, blend="alpha")
    return scene_of(CROWD_MIXED.view, [fountain_keys(fountain)])
