"""Writes PNG files."""

import struct
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path

from .noise import clamp

COLOR_TYPE_BY_CHANNELS = {1: 0, 2: 4, 3: 2, 4: 6}
FILTER_UP = b"\x02"


def to_srgb(light: float) -> float:
    return 12.92 * light if light <= 0.0031308 else 1.055 * float(light ** (1 / 2.4)) - 0.055


def _chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def write_png(path: Path, rows: Sequence[Sequence[Sequence[float]]], bits: int = 8) -> None:
    """Rows run from the top. A pixel is grey, grey and alpha, RGB or RGBA, from 0 to 1, and is stored as it is."""
    white = (1 << bits) - 1
    lines = []
    above = bytes(len(rows[0]) * len(rows[0][0]) * bits // 8)
    for row in rows:
        codes = [round(clamp(value) * white) for pixel in row for value in pixel]
        line = struct.pack(f">{len(codes)}{'B' if bits == 8 else 'H'}", *codes)
        lines.append(FILTER_UP + bytes((new - old) & 255 for new, old in zip(line, above)))
        above = line
    header = struct.pack(">IIBBBBB", len(rows[0]), len(rows), bits, COLOR_TYPE_BY_CHANNELS[len(rows[0][0])], 0, 0, 0)
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", header) +
                     _chunk(b"IDAT", zlib.compress(b"".join(lines), 9)) + _chunk(b"IEND", b""))


def paint_png(path: Path, width: int, height: int, shade: Callable[[float, float], Sequence[float]],
              bits: int = 8) -> None:
    """Calls `shade(u, v)` at the centre of each pixel, with (0, 0) at the top left and (1, 1) opposite."""
    write_png(path, [[shade((x + 0.5) / width, (y + 0.5) / height) for x in range(width)] for y in range(height)], bits)
