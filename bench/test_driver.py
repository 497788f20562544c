"""The driver's arithmetic and its refusals, with engines whose results are scripted."""

import contextlib
import io
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from driver.bulti import scene_file
from driver.chart import chart
from driver.comparison import Comparison, compare
from driver.engine import BenchError, Measurement, run_program
from driver.report import BEGIN, END, markdown, with_results
from driver.results import OwnRow, Results
from driver.workloads import ADDITIVE, Job

JOB = ADDITIVE.scaled(0.001)


class ScriptedEngine:
    def __init__(self, times: list[float], live: int = 1000, device: str = "llvmpipe") -> None:
        self.name = "scripted"
        self.title = f"Scripted {times}"
        self.rounds = len(times)
        self._results = iter(Measurement(time, live, device, 1 << 20, 48_500) for time in times)

    def measure(self, job: Job, screenshot: Path | None) -> Measurement:
        return next(self._results)


def compare_quietly(ours: ScriptedEngine, *peers: ScriptedEngine) -> Comparison:
    with contextlib.redirect_stderr(io.StringIO()):
        return compare(JOB, ours, peers, ours.rounds, Path())


def results_of(comparison: Comparison) -> Results:
    results = Results("a machine")
    results.add_times(comparison)
    results.add_memory(comparison)
    return results


class DriverTest(unittest.TestCase):
    def test_the_ratio_is_of_medians_and_against_the_fastest_peer(self) -> None:
        engines = ScriptedEngine([10, 90, 8]), ScriptedEngine([70]), ScriptedEngine([1, 25, 30])
        text = markdown(results_of(compare_quietly(*engines)))
        self.assertIn("| 10.0 | 70.0 | 25.0 | **2.50x** | 4x, missed |", text)

    def test_memory_is_shared_among_the_particles(self) -> None:
        text = markdown(results_of(compare_quietly(ScriptedEngine([1]), ScriptedEngine([4]))))
        self.assertIn("| **4.00x** | 4x |", text)
        self.assertIn("| 48.5 | 64.0 | **0.76x** | at most 1x |", text)

    def test_rows_that_were_not_run_are_kept_only_from_the_same_machine(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "results.json"
            results_of(compare_quietly(ScriptedEngine([1]), ScriptedEngine([4]))).save(path)
            older = Results.load(path)
        latest = Results("a machine", own_rows={"new": OwnRow("New", "ms", 1, 2)})
        self.assertEqual(latest.over(older).peer_rows["additive"].ratio, 4)
        self.assertIn("new", latest.over(older).own_rows)
        self.assertEqual(Results("another").over(older).peer_rows, {})

    def test_only_the_marked_part_of_the_page_is_replaced(self) -> None:
        page = with_results(f"before\n{BEGIN}stale\n{END}after\n", Results("a machine"))
        self.assertEqual(page, f"before\n{BEGIN}\n- Machine: a machine\n\n{END}after\n")
        with self.assertRaisesRegex(BenchError, "must have the lines"):
            with_results("no marks", Results())

    def test_the_charts_bars_are_in_proportion(self) -> None:
        results = results_of(compare_quietly(ScriptedEngine([1]), ScriptedEngine([5])))
        _, time, memory = ElementTree.fromstring(chart(results)).findall("{*}rect")
        self.assertAlmostEqual(float(time.attrib["width"]) / float(memory.attrib["width"]), 5)

    def test_peak_memory_is_that_of_the_program(self) -> None:
        output = run_program([sys.executable, "-c", "print(len(b'x' * (200 << 20)))"])
        self.assertAlmostEqual(output.peak_bytes / int(output.text), 1.1, delta=0.1)

    def test_the_workload_is_the_gallerys_fountain(self) -> None:
        def keys(text: str) -> set[str]:
            lines = text.replace("500000.0", "500000").splitlines()
            return {line for line in lines if line and not line.startswith(("#", "time"))}

        gallery = Path(__file__).parent.parent / "gallery" / "fountain.toml"
        self.assertEqual(keys(scene_file(ADDITIVE)), keys(gallery.read_text(encoding="utf-8")))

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
                ScriptedEngine([1], device=device), ScriptedEngine([2], device=device)
            )
            self.assertEqual("software" in markdown(results_of(comparison)), expected)
