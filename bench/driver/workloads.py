"""The work given to every engine. Units are metres, seconds and degrees; colours are linear."""

import math
from dataclasses import dataclass, replace
from typing import Literal

Vector = tuple[float, float, float]
Color = tuple[float, float, float, float]
Drawing = Literal["none", "additive", "alpha"]

FRAME_SECONDS = 1 / 60  # The step of `bulti bench`.
WARMUP_SECONDS = 2.25  # Longer than a life, so that births and deaths are in balance.
MILLION = 1_000_000


@dataclass(frozen=True)
class View:
    size: tuple[int, int] = (1280, 720)
    position: Vector = (0, 2.5, 10)
    look_at: Vector = (0, 2.5, 0)
    fov: float = 60  # Vertical.
    near: float = 0.1
    far: float = 1000


@dataclass(frozen=True)
class Fountain:
    """Soft dots thrown up from a point, which fade as they fall: gallery/fountain.toml."""

    particles: int = MILLION  # Alive at once.
    lifetime: float = 2
    spread: float = 25  # Half angle about +Y; directions are uniform over the cap.
    speed: tuple[float, float] = (8, 10)
    gravity: Vector = (0, -9.8, 0)
    size: float = 0.04  # Full width.
    first_color: Color = (1, 0.6, 0.2, 1)
    last_color: Color = (1, 0.1, 0.05, 0)


@dataclass(frozen=True)
class Job:
    name: str  # On the command line and in file names.
    title: str  # With {} for the number of particles.
    drawing: Drawing
    target: float  # How many times as fast as the fastest peer Bulti aims to be.
    fountain: Fountain = Fountain()
    view: View = View()
    instances: int = 1
    frames: int = 4  # How many are timed, each waited for.

    @property
    def particles(self) -> int:
        return self.fountain.particles * self.instances

    @property
    def origins(self) -> list[Vector]:
        """As `bulti bench --instances` places them: a square about the origin, a metre apart."""
        side = math.ceil(math.sqrt(self.instances))
        middle = (side - 1) / 2
        return [(at % side - middle, 0, at // side - middle) for at in range(self.instances)]

    def scaled(self, share: float) -> "Job":
        if self.instances > 1:
            return replace(self, instances=math.ceil(self.instances * share))
        particles = math.ceil(self.fountain.particles * share)
        return replace(self, fountain=replace(self.fountain, particles=particles))


SIMULATE = Job("simulate", "{}: simulation", "none", 4)
ADDITIVE = Job("additive", "{}: simulation, additive drawing", "additive", 4)
SORTED = Job("sorted", "{}: simulation, sorting, alpha drawing", "alpha", 3)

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
        "{} smoke sprites, 200 pixels wide",
        "alpha",
        2,
        Fountain(5000, size=3.2, first_color=(0.8, 0.8, 0.8, 0.5), last_color=(0.3, 0.3, 0.3, 0)),
        View(position=(0, 2.5, 100), fov=6.6),
    ),
    Job(
        "instances",
        "{} in instances of 100, additive",
        "additive",
        3,
        Fountain(100, size=0.15),
        View(position=(0, 16, 36), look_at=(0, 0, 0)),
        instances=1000,
    ),
)
