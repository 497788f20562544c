"""Builds triangle meshes with vertex colours, and writes them as binary glTF."""

import json
import math
import struct
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .noise import clamp
from .vector import UP, WHITE, Vector

UNSIGNED_BYTE = 5121
UNSIGNED_SHORT = 5123
FLOAT = 5126


@dataclass(frozen=True)
class Vertex:
    position: Vector
    color: Vector = WHITE  # Linear light.
    uv: tuple[float, float] = (0.0, 0.0)


class Mesh:
    """Up to 65,535 vertices. Faces are counter-clockwise from the front, and smooth where they share vertices."""

    def __init__(self) -> None:
        self.vertices: list[Vertex] = []
        self.triangles: list[tuple[int, int, int]] = []

    def polygon(self, corners: Sequence[Vertex]) -> None:
        """A fan from the first corner."""
        first = len(self.vertices)
        self.vertices += corners
        self.triangles += [(first, first + index, first + index + 1) for index in range(1, len(corners) - 1)]

    def sheet(self, columns: int, rows: int, vertex: Callable[[float, float], Vertex]) -> None:
        """A grid of `vertex(u, v)`, for u and v from 0 to 1. From the front, u runs right and v up."""
        first = len(self.vertices)
        self.vertices += [vertex(column / columns, row / rows)
                          for row in range(rows + 1) for column in range(columns + 1)]
        for row in range(rows):
            for column in range(columns):
                low = first + row * (columns + 1) + column
                high = low + columns + 1
                self.triangles += [(low, low + 1, high + 1), (low, high + 1, high)]

    def tube(self, path: Sequence[Vector], radii: Sequence[float], sides: int = 8, color: Vector = WHITE) -> None:
        """Open at both ends. Its u runs once round, and its v is metres along the path."""
        last = len(path) - 1
        across = Vector(0.8, 0.1, 0.6)
        rings = []
        travelled = 0.0
        for index, centre in enumerate(path):
            before = path[max(index - 1, 0)]
            along = (path[min(index + 1, last)] - before).unit()
            across = (across - along * across.dot(along)).unit()
            travelled += (centre - before).length()
            rings.append((centre, across * radii[index], along.cross(across) * radii[index], travelled))

        def skin(u: float, v: float) -> Vertex:
            centre, first, second, metres = rings[round(v * last)]
            return Vertex(centre + first * math.cos(math.tau * u) + second * math.sin(math.tau * u), color, (u, metres))

        self.sheet(sides, last, skin)

    def box(self, centre: Vector, size: Vector, color: Vector = WHITE) -> None:
        axes = [Vector(size.x / 2, 0, 0), UP * (size.y / 2), Vector(0, 0, size.z / 2)]
        for index in range(3):
            for side in (-1, 1):
                out, right, up = axes[index] * side, axes[index - 2] * side, axes[index - 1]
                self.polygon([Vertex(centre + out + right * (2 * u - 1) + up * (2 * v - 1), color, (u, v))
                              for u, v in ((0, 0), (1, 0), (1, 1), (0, 1))])

    def normals(self) -> list[Vector]:
        sums = [Vector()] * len(self.vertices)
        for triangle in self.triangles:
            first, second, third = (self.vertices[index].position for index in triangle)
            facing = (second - first).cross(third - first)
            for index in triangle:
                sums[index] += facing
        return [total.unit() for total in sums]

    def write_glb(self, path: Path, double_sided: bool = False) -> None:
        """It takes 36 bytes for each vertex and 6 for each triangle."""
        positions = [struct.pack("<3f", *vertex.position) for vertex in self.vertices]
        axes = list(zip(*(struct.unpack("<3f", position) for position in positions)))
        colors = [bytes([*(round(255 * clamp(part)) for part in vertex.color), 255]) for vertex in self.vertices]
        streams: list[tuple[list[bytes], dict[str, object]]] = [
            (positions, {"type": "VEC3", "componentType": FLOAT,
                         "min": [min(axis) for axis in axes], "max": [max(axis) for axis in axes]}),
            ([struct.pack("<3f", *normal) for normal in self.normals()], {"type": "VEC3", "componentType": FLOAT}),
            ([struct.pack("<2f", *vertex.uv) for vertex in self.vertices], {"type": "VEC2", "componentType": FLOAT}),
            (colors, {"type": "VEC4", "componentType": UNSIGNED_BYTE, "normalized": True}),
            ([struct.pack("<H", index) for triangle in self.triangles for index in triangle],
             {"type": "SCALAR", "componentType": UNSIGNED_SHORT}),
        ]
        data = b""
        views = []
        for items, _ in streams:
            views.append({"buffer": 0, "byteOffset": len(data), "byteLength": len(items) * len(items[0])})
            data += b"".join(items)
        data += bytes(-len(data) % 4)
        attributes = {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2, "COLOR_0": 3}
        text = json.dumps({
            "asset": {"version": "2.0"},
            "scene": 0,
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": attributes, "indices": 4, "material": 0}]}],
            "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0}, "doubleSided": double_sided}],
            "accessors": [{"bufferView": index, "count": len(items), **layout}
                          for index, (items, layout) in enumerate(streams)],
            "bufferViews": views,
            "buffers": [{"byteLength": len(data)}],
        }, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
        path.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)
