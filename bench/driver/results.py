"""What a run found, in a form that is kept from run to run."""

import json
import statistics
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Literal

from .comparison import Comparison

MEBIBYTE = 1 << 20


@dataclass(frozen=True)
class PeerRow:
    """A figure for each engine, of which less is better. Bulti's comes first."""

    title: str
    unit: str
    figures: dict[str, float]
    target: float
    live_particles: dict[str, int]

    @property
    def ratio(self) -> float:
        ours, *peers = self.figures.values()
        return min(peers) / ours


@dataclass(frozen=True)
class OwnRow:
    """Bulti in one case, against itself in another."""

    title: str
    unit: str
    figure: float
    baseline: float
    target: float | None = None  # For figure / baseline.
    bound: Literal["at most", "at least"] = "at most"

    @property
    def ratio(self) -> float:
        return self.figure / self.baseline


@dataclass
class Results:
    """Rows are by name. All the figures of one row come from one run."""

    machine: str = ""
    on_software: bool = False
    devices: dict[str, str] = field(default_factory=dict)
    peer_rows: dict[str, PeerRow] = field(default_factory=dict)
    own_rows: dict[str, OwnRow] = field(default_factory=dict)

    def add_times(self, comparison: Comparison) -> None:
        job = comparison.job
        self.on_software = comparison.ours.last.on_software
        self.devices |= {series.title: series.last.device for series in comparison.columns}
        self.peer_rows[job.name] = PeerRow(
            job.title.format(particles=f"{job.particles:,}", copies=f"{job.copies:,}"),
            "ms",
            {series.title: series.frame_ms for series in comparison.columns},
            job.target,
            {series.title: series.last.live_particles for series in comparison.columns},
        )

    def add_memory(self, comparison: Comparison) -> None:
        job = comparison.job
        peaks = {
            series.title: statistics.median(each.peak_bytes for each in series.rounds) / MEBIBYTE
            for series in comparison.columns
        }
        title = f"{job.particles:,} additive: peak process memory"
        self.peer_rows["memory"] = PeerRow(title, "MiB", peaks, 3, {})
        each = comparison.ours.last.gpu_buffer_bytes / job.particles
        title = f"{job.particles:,} additive: GPU buffers for each particle, against the budget"
        self.own_rows["gpu-memory"] = OwnRow(title, "bytes", each, 64, 1)

    def over(self, older: "Results") -> "Results":
        """With the rows of `older` that this run left out, if it was made on the same machine."""
        if older.machine != self.machine:
            return self
        return Results(
            self.machine,
            self.on_software or older.on_software,
            older.devices | self.devices,
            older.peer_rows | self.peer_rows,
            older.own_rows | self.own_rows,
        )

    def save(self, path: Path) -> None:
        # Through text, to round every figure.
        rounded = json.loads(
            json.dumps(asdict(self)), parse_float=lambda text: float(f"{float(text):.5g}")
        )
        path.write_text(json.dumps(rounded, indent=1) + "\n", encoding="utf-8")

    @staticmethod
    def load(path: Path) -> "Results":
        if not path.exists():
            return Results()
        saved = json.loads(path.read_text(encoding="utf-8"))
        saved["peer_rows"] = {name: PeerRow(**row) for name, row in saved["peer_rows"].items()}
        saved["own_rows"] = {name: OwnRow(**row) for name, row in saved["own_rows"].items()}
        return Results(**saved)
