"""Runs engines side by side, and refuses a comparison that is not like for like."""

import statistics
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from .engine import BenchError, Engine, Measurement
from .workloads import Job

LIVE_COUNT_TOLERANCE = 0.02


@dataclass(frozen=True)
class Series:
    """One engine's rounds of one job."""

    title: str
    rounds: list[Measurement]

    @property
    def frame_ms(self) -> float:
        return statistics.median(measurement.frame_ms for measurement in self.rounds)

    @property
    def last(self) -> Measurement:
        return self.rounds[-1]


@dataclass(frozen=True)
class Comparison:
    job: Job
    ours: Series
    peers: list[Series]

    @property
    def columns(self) -> list[Series]:
        return [self.ours, *self.peers]

    @property
    def fastest_peer(self) -> Series:
        return min(self.peers, key=lambda peer: peer.frame_ms)


def check_counts(asked: int, columns: Sequence[Series]) -> None:
    counts = [asked, *(series.last.live_particles for series in columns)]
    if max(counts) - min(counts) > LIVE_COUNT_TOLERANCE * asked:
        found = "; ".join(f"{each.title} has {each.last.live_particles:,}" for each in columns)
        raise BenchError(
            f"live counts differ by more than {LIVE_COUNT_TOLERANCE:.0%}: "
            f"{asked:,} were asked for; {found}"
        )


def check_fair(comparison: Comparison) -> None:
    """Holds each engine's latest round to the job, and to the others."""
    columns = comparison.columns
    check_counts(comparison.job.particles, columns)
    if len({series.last.on_software for series in columns}) > 1:
        found = "; ".join(f"{each.title} is on {each.last.device}" for each in columns)
        raise BenchError(
            f"a GPU cannot be compared with a software device: {found}. "
            "Set DISPLAY to a display that the GPU drives."
        )


def compare(
    job: Job, ours: Engine, peers: Sequence[Engine], rounds: int, screenshot_folder: Path
) -> Comparison:
    """Engines take turns, in reverse each round, so that drift hits all alike. After the first
    round, only the fastest peer goes on."""
    comparison = Comparison(job, Series(ours.title, []), [Series(peer.title, []) for peer in peers])
    turns = list(zip([ours, *peers], comparison.columns))
    for index in range(rounds):
        for engine, series in turns:
            screenshot = None
            if index == 0 and job.drawn:
                screenshot = screenshot_folder / f"{job.name}-{engine.name}.png"
            series.rounds.append(engine.measure(job, screenshot))
            print(
                f"{job.name}, round {index + 1} of {rounds}: {engine.title}: "
                f"{series.last.frame_ms:.1f} ms, {series.last.live_particles:,} alive",
                file=sys.stderr,
            )
        check_fair(comparison)
        going_on = (comparison.ours, comparison.fastest_peer)
        turns = [turn for turn in reversed(turns) if any(turn[1] is each for each in going_on)]
    return comparison
