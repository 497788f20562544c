"""A game's load: many small emitters. Every run and every engine gets the same lists."""

import itertools
import random
from dataclasses import replace
from typing import Iterable, Sequence, TypeVar

from .emitters import Blend, Curve, Emitter, Fountain, Shape, Vector

Item = TypeVar("Item")

SEED = 1
GROUND = (14, 0, 8)  # The box about the origin that a mixed crowd stands in.
PUFF = Fountain(100, lifetime=1, spread=30, speed=(1, 2), gravity=(0, 0, 0), size=0.055)

# Only what Godot's CPUParticles has a setting for, as it is the one peer that cannot be extended.
SHAPES = (Shape(), Shape("box", size=(0.5, 0.1, 0.3)), Shape("sphere", 0.2), Shape("ring", 0.3))
FORCES = ("gravity", "radial", "tangential")
SIZES: tuple[tuple[float, Curve], ...] = (
    (PUFF.size, ()),
    (0.08, ((0, 1), (1, 0.25))),
    (0.09, ((0, 0.2), (0.25, 1), (1, 0))),
)
BLENDS: tuple[Blend, ...] = ("additive", "alpha")


def up_to_two(items: Sequence[Item]) -> list[tuple[Item, ...]]:
    return [chosen for count in range(3) for chosen in itertools.combinations(items, count)]


def scatter(structures: Iterable[Item], count: int) -> list[tuple[Vector, Item]]:
    """Gives each a place on the ground, in a shuffled order. None repeats until all are used."""
    chance = random.Random(SEED)
    deck = list(structures)
    chance.shuffle(deck)

    def across(width: float) -> float:
        return round((chance.random() - 0.5) * width, 2)

    places: list[Vector] = [(across(GROUND[0]), 0, across(GROUND[2])) for _ in range(count)]
    return list(zip(places, itertools.cycle(deck)))


def alike(fountain: Fountain, count: int) -> list[Emitter]:
    """In a row 12 metres long."""
    places = (round(12 * (at + 0.5) / count - 6, 3) for at in range(count))
    return [Emitter((x, 0, 0), fountain) for x in places]


def mixed(fountain: Fountain, count: int) -> list[Emitter]:
    """With the fountain's number, life, launch and colours."""
    structures = (
        replace(
            fountain,
            shape=shape,
            gravity=(0, -3 if "gravity" in forces else 0, 0),
            radial=1.5 if "radial" in forces else 0,
            tangential=2 if "tangential" in forces else 0,
            size=size,
            size_curve=curve,
            blend=blend,
        )
        for shape, forces, (size, curve), blend in itertools.product(
            SHAPES, up_to_two(FORCES), SIZES, BLENDS
        )
    )
    return [Emitter(origin, structure) for origin, structure in scatter(structures, count)]
