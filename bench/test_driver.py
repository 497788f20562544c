"""The driver's arithmetic and its refusals, with engines whose results are scripted."""

import contextlib
import io
import unittest
from pathlib import Path

from driver.comparison import Comparison, compare
from driver.engine import BenchError, Measurement
from driver.report import markdown
from driver.workloads import ROWS, Fountain, Job

JOB = Job(ROWS[1], Fountain(1000), frames=5)


class ScriptedEngine:
    def __init__(self, times: list[float], live: int = 1000, device: str = "llvmpipe") -> None:
        self.name = "scripted"
        self.title = "Scripted"
        self.rounds = len(times)
        self._results = iter(Measurement(time, live, device, 48_500) for time in times)

    def measure(self, job: Job, screenshot: Path | None) -> Measurement:
        return next(self._results)


def compare_quietly(ours: ScriptedEngine, peer: ScriptedEngine) -> Comparison:
    with contextlib.redirect_stderr(io.StringIO()):
        return compare(JOB, ours, [peer], ours.rounds, Path())


class DriverTest(unittest.TestCase):
    def test_the_ratio_is_of_medians(self) -> None:
        comparison = compare_quietly(ScriptedEngine([10, 90, 8]), ScriptedEngine([1, 25, 30]))
        self.assertIn("| 10.0 (8.0-90.0) | 25.0 (1.0-30.0) | 2.50x |", markdown([comparison]))

    def test_memory_is_shared_among_the_live_particles(self) -> None:
        comparison = compare_quietly(ScriptedEngine([1]), ScriptedEngine([1], live=990))
        self.assertIn("| 1,000 | 990 | 48.5 |", markdown([comparison]))

    def test_live_counts_may_differ_by_two_percent_and_no_more(self) -> None:
        compare_quietly(ScriptedEngine([1], live=990), ScriptedEngine([1], live=1010))
        with self.assertRaisesRegex(BenchError, "live counts differ"):
            compare_quietly(ScriptedEngine([1], live=990), ScriptedEngine([1], live=1011))

    def test_engines_that_agree_on_the_wrong_count_are_refused(self) -> None:
        with self.assertRaisesRegex(BenchError, "1,000 were asked for"):
            compare_quietly(ScriptedEngine([1], live=0), ScriptedEngine([1], live=0))

    def test_a_gpu_is_not_compared_with_software(self) -> None:
        with self.assertRaisesRegex(BenchError, "software device"):
            compare_quietly(ScriptedEngine([1], device="Radeon"), ScriptedEngine([1]))

    def test_only_software_devices_get_the_notice(self) -> None:
        for device, expected in (("llvmpipe (LLVM 15)", True), ("Radeon", False)):
            comparison = compare_quietly(
                ScriptedEngine([1], device=device), ScriptedEngine([1], device=device)
            )
            self.assertEqual("software" in markdown([comparison]), expected)
