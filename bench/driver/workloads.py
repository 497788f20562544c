"""The work given to every engine. Units are metres, seconds and degrees; colours are linear."""

from dataclasses import dataclass
from typing import Literal

Vector = tuple[float, float, float]
Color = tuple[float, float, float, float]
Drawing = Literal["none", "additive", "alpha"]

FRAME_SECONDS = 1 / 60  # The step of `bulti bench`.
WARMUP_SECONDS = 2.5  # Longer than a life, so that births and deaths are in balance.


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
    """Soft dots thrown up from a point, which fade as they fall."""

    particles: int  # Alive at once.
    lifetime: float = 2
    spread: float = 25  # Half angle about +Y; directions are uniform over the cap.
    speed: tuple[float, float] = (8, 10)
    gravity: Vector = (0, -9.8, 0)
    size: float = 0.04  # Full width.
    first_color: Color = (1, 0.6, 0.2, 1)
    last_color: Color = (1, 0.1, 0.05, 0)


@dataclass(frozen=True)
class Row:
    """One line of the table."""

    name: str  # On the command line and in file names.
    title: str
    drawing: Drawing


ROWS = (
    Row("simulate", "Simulate", "none"),
    Row("additive", "Simulate, draw additive", "additive"),
    Row("sorted", "Simulate, sort, draw alpha", "alpha"),
)


@dataclass(frozen=True)
class Job:
    row: Row
    fountain: Fountain
    frames: int  # How many are timed, each waited for.
    view: View = View()
