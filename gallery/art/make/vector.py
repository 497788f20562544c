"""Three numbers: a place, a direction or a colour."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Vector:
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y, self.z))

    def __add__(self, other: Vector) -> Vector:
        return Vector(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: Vector) -> Vector:
        return Vector(self.x - other.x, self.y - other.y, self.z - other.z)

    def __mul__(self, factor: float) -> Vector:
        return Vector(self.x * factor, self.y * factor, self.z * factor)

    def dot(self, other: Vector) -> float:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, other: Vector) -> Vector:
        return Vector(self.y * other.z - self.z * other.y, self.z * other.x - self.x * other.z,
                      self.x * other.y - self.y * other.x)

    def length(self) -> float:
        return math.sqrt(self.dot(self))

    def unit(self) -> Vector:
        """Of length 1. Zero gives up."""
        length = self.length()
        return self * (1 / length) if length > 0 else UP

    def mix(self, other: Vector, share: float) -> Vector:
        return self + (other - self) * share


UP = Vector(0, 1, 0)
WHITE = Vector(1, 1, 1)


def around(angle: float) -> Vector:
    """The level direction that is `angle` radians from +X toward +Z."""
    return Vector(math.cos(angle), 0, math.sin(angle))
