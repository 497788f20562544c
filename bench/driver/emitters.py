"""What every engine can play. Units are metres, seconds and degrees; colours are linear."""

from dataclasses import dataclass
from typing import Literal

Vector = tuple[float, float, float]
Color = tuple[float, float, float, float]
Curve = tuple[tuple[float, float], ...]  # Straight between its points, from age 0 to age 1.
Blend = Literal["additive", "alpha"]

MILLION = 1_000_000


@dataclass(frozen=True)
class Shape:
    """Births are evenly in a box, on a sphere's skin, or on a bare ring in XZ."""

    type: Literal["point", "box", "sphere", "ring"] = "point"
    radius: float = 0
    size: Vector = (0, 0, 0)  # A box's, from edge to edge.


@dataclass(frozen=True)
class Fountain:
    """Soft dots that are thrown up, and fade. The defaults are gallery/fountain.toml."""

    particles: int = MILLION  # Alive at once.
    lifetime: float = 2
    shape: Shape = Shape()
    spread: float = 25  # Half angle about +Y; directions are uniform over the cap.
    speed: tuple[float, float] = (8, 10)
    gravity: Vector = (0, -9.8, 0)
    radial: float = 0  # An acceleration away from the emitter.
    tangential: float = 0  # And one counter-clockwise about its +Y.
    size: float = 0.04  # Full width.
    size_curve: Curve = ()  # The share of that width over life; with none, all of it.
    first_color: Color = (1, 0.6, 0.2, 1)
    last_color: Color = (1, 0.1, 0.05, 0)
    blend: Blend = "additive"  # Alpha is sorted.


@dataclass(frozen=True)
class Emitter:
    origin: Vector
    fountain: Fountain
