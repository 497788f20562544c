"""The work given to every engine. Units are metres, seconds and degrees; colours are linear."""

import math
from dataclasses import dataclass, replace
from typing import Callable

from .crowds import PUFF, alike, mixed
from .emitters import Emitter, Fountain, Vector

FRAME_SECONDS = 1 / 60  # The step of `bulti bench`.
WARMUP_SECONDS = 2.25  # Longer than a life, so that births and deaths are in balance.


@dataclass(frozen=True)
class View:
    size: tuple[int, int] = (1280, 720)
    position: Vector = (0, 2.5, 10)
    look_at: Vector = (0, 2.5, 0)
    fov: float = 60  # Vertical.
    near: float = 0.1
    far: float = 1000


@dataclass(frozen=True)
class Job:
    name: str  # On the command line and in file names.
    title: str  # With {particles} and {copies} for those numbers.
    target: float  # How many times as fast as the fastest peer Bulti aims to be.
    fountain: Fountain = Fountain()
    view: View = View()
    drawn: bool = True
    copies: int = 1
    # Makes each copy an emitter of its own. With none, they are instances of one effect.
    crowd: Callable[[Fountain, int], list[Emitter]] | None = None
    frames: int = 4  # How many are timed, each waited for.

    @property
    def particles(self) -> int:
        return self.fountain.particles * self.copies

    @property
    def emitters(self) -> list[Emitter]:
        if self.crowd is not None:
            return self.crowd(self.fountain, self.copies)
        # As `bulti bench --instances` places them: a square about the origin, a metre apart.
        side = math.ceil(math.sqrt(self.copies))
        middle = (side - 1) / 2
        return [
            Emitter((at % side - middle, 0, at // side - middle), self.fountain)
            for at in range(self.copies)
        ]

    def scaled(self, share: float) -> "Job":
        if self.copies > 1:
            return replace(self, copies=math.ceil(self.copies * share))
        particles = math.ceil(self.fountain.particles * share)
        return replace(self, fountain=replace(self.fountain, particles=particles))


SIMULATE = Job("simulate", "{particles}: simulation", 4, drawn=False)
ADDITIVE = Job("additive", "{particles}: simulation, additive drawing", 4)
SORTED = Job(
    "sorted", "{particles}: simulation, sorting, alpha drawing", 3, Fountain(blend="alpha")
)
INSTANCES = Job(
    "instances",
    "{particles} in instances of 100, additive",
    3,
    Fountain(100, size=0.15),
    View(position=(0, 16, 36), look_at=(0, 0, 0)),
    copies=1000,
)
CROWD_ALIKE = Job(
    "crowd-alike",
    "{copies} emitters of 100, alike, additive",
    2,
    Fountain(100),
    copies=400,
    crowd=alike,
)
CROWD_MIXED = Job(
    "crowd-mixed",
    "{copies} emitters of 100, mixed",
    2,
    PUFF,
    View(position=(0, 5, 12), look_at=(0, 0, 0)),
    copies=400,
    crowd=mixed,
)

JOBS = (
    SIMULATE,
    ADDITIVE,
    SORTED,
    *(
        replace(job.scaled(0.1), name=f"{job.name}-small", target=2)
        for job in (SIMULATE, ADDITIVE, SORTED)
    ),
    # From far away, so that every sprite is about 200 pixels wide.
    Job(
        "smoke",
        "{particles} smoke sprites, 200 pixels wide",
        2,
        Fountain(
            5000,
            size=3.2,
            first_color=(0.8, 0.8, 0.8, 0.5),
            last_color=(0.3, 0.3, 0.3, 0),
            blend="alpha",
        ),
        View(position=(0, 2.5, 100), fov=6.6),
    ),
    INSTANCES,
    CROWD_ALIKE,
    CROWD_MIXED,
)
