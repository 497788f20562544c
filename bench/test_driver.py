"""The driver's arithmetic and its refusals, with engines whose results are scripted."""

import contextlib
import io
import json
import sys
import tempfile
import tomllib
import unittest
from pathlib import Path
from typing import Any
from unittest import mock
from xml.etree import ElementTree

from driver.bulti import Bulti
from driver.chart import chart
from driver.comparison import Comparison, compare
from driver.crowd_rows import cold_start, crowd_frame, instances_record
from driver.engine import BenchError, Measurement, Output, run_program
from driver.peers import request_for
from driver.report import BEGIN, END, markdown, with_results
from driver.results import OwnRow, Results
from driver.scenes import scene_file
from driver.setting import Setting
from driver.varied_crowd import merged_scene, varied_scene
from driver.workloads import ADDITIVE, CROWD_ALIKE, CROWD_MIXED, Job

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


def emitters_in(scene: str) -> list[dict[str, Any]]:
    return list(tomllib.loads(scene)["emitter"])


def structures_in(scene: str) -> set[str]:
    return {
        repr([each.get("shape"), each["gravity"], each["size"], each["blend"]])
        + repr([force["type"] for force in each.get("forces", [])])
        for each in emitters_in(scene)
    }


class CrowdTest(unittest.TestCase):
    def test_bulti_and_the_peers_get_the_same_emitters(self) -> None:
        for job in (CROWD_ALIKE, CROWD_MIXED):
            request = json.loads(request_for(job, None))
            self.assertEqual(len(request["emitters"]), 400)
            for ours, theirs in zip(emitters_in(scene_file(job)), request["emitters"], strict=True):
                fountain = request["fountains"][theirs["fountain"]]
                self.assertEqual(ours["position"], theirs["origin"])
                self.assertEqual(ours["rate"] * ours["lifetime"], fountain["particles"])
                shape = ours.get("shape", {"type": "point"})
                self.assertEqual(shape["type"], fountain["shape"]["type"])
                for key in ("gravity", "blend", "speed", "spread"):
                    self.assertEqual(ours[key], fountain[key])
                strengths = {force["type"]: force["strength"] for force in ours.get("forces", [])}
                for key in ("radial", "tangential"):
                    self.assertEqual(strengths.get(key, 0), fountain[key])
                for at, (_, share) in enumerate(fountain["size_curve"]):
                    width = ours["size"]["over_life"][at][1]
                    self.assertAlmostEqual(width, share * fountain["size"])

    def test_the_crowds_have_the_variety_that_the_docs_give(self) -> None:
        for job, structures in ((CROWD_ALIKE, 1), (CROWD_MIXED, 168)):
            self.assertEqual(len(structures_in(scene_file(job))), structures)
            self.assertEqual(len(json.loads(request_for(job, None))["fountains"]), structures)
            self.assertEqual(len({each.origin for each in job.emitters}), 400)
        self.assertEqual(len(structures_in(varied_scene(400))), 400)

    def test_a_smaller_crowd_has_fewer_emitters_of_the_same_size(self) -> None:
        self.assertEqual(CROWD_MIXED.scaled(0.01).emitters, CROWD_MIXED.emitters[:4])

    def test_the_single_emitter_is_sorted_and_has_the_crowds_particles(self) -> None:
        (single,) = emitters_in(merged_scene(400))
        self.assertEqual(single["blend"], "alpha")
        rates = [each["rate"] for each in emitters_in(varied_scene(400))]
        self.assertEqual(single["rate"], sum(rates))


class CrowdRowsTest(unittest.TestCase):
    """With a scripted tool, whose frame takes a millisecond and one more for 400 emitters."""

    def setUp(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.setting = Setting(Bulti(Path("bulti"), folder), 1, folder)
        self.live = 40_000
        self.tool = self.enterContext(mock.patch("driver.bulti.run_program", side_effect=self.play))

    def play(self, command: list[Any], **_: object) -> Output:
        result = {
            "frame_ms": 1.0 + len(emitters_in(command[2].read_text(encoding="utf-8"))) // 400,
            "record_ms": 0.15,
            "live_particles": self.live,
            "dispatches": 48,
            "barriers": 60,
            "device": "llvmpipe",
            "gpu_memory": {"buffers": 0},
        }
        return Output(json.dumps(result), "", 0)

    def instances_asked_for(self) -> str:
        command = self.tool.call_args.args[0]
        return str(command[command.index("--instances") + 1])

    def test_each_figure_is_held_to_its_target(self) -> None:
        text = markdown(Results(own_rows=crowd_frame(self.setting)))
        self.assertIn("of 40,000 (ms) | 2.00 | 1.00 | **2.00x** | at most 1.5x, missed |", text)
        self.assertIn("(dispatches) | 48 | 48 | **1.00x** | at most 1x |", text)
        self.assertIn("(barriers) | 60 | 48 | **1.25x** | at most 1x, missed |", text)
        self.assertIn("(ms) | 0.15 | 0.30 | **0.50x** | at most 1x |", text)

    def test_a_crowd_with_too_few_particles_is_refused(self) -> None:
        self.live = 39_000
        with self.assertRaisesRegex(BenchError, "live counts differ"):
            crowd_frame(self.setting)

    def test_a_crowd_is_not_played_as_instances(self) -> None:
        self.setting.bulti.measure(CROWD_ALIKE, None)
        self.assertEqual(self.instances_asked_for(), "1")
        self.assertEqual(instances_record(self.setting)["instances-record"].ratio, 0.5)
        self.assertEqual(self.instances_asked_for(), "1000")

    def test_no_cold_start_shares_a_cache_with_another(self) -> None:
        self.assertIn("200 varied emitters against 4", cold_start(self.setting)["crowd-cold"].title)
        for variable in ("BULTI_CACHE", "MESA_SHADER_CACHE_DIR", "XDG_CACHE_HOME"):
            folders = {call.kwargs["variables"][variable] for call in self.tool.call_args_list}
            self.assertEqual(len(folders), self.tool.call_count)
