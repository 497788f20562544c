"""Bulti, through its command line and with its default settings."""

import json
import time
from pathlib import Path

from .engine import Measurement, run_program
from .scenes import scene_file
from .workloads import WARMUP_SECONDS, Job


class Bulti:
    name = "bulti"
    title = "Bulti"

    def __init__(self, tool: Path, scene_folder: Path) -> None:
        self.tool = tool
        self._scene_folder = scene_folder

    def save_scene(self, name: str, text: str) -> Path:
        scene = self._scene_folder / f"{name}.toml"
        scene.write_text(text, encoding="utf-8")
        return scene

    def measure(self, job: Job, screenshot: Path | None, more_keys: str = "") -> Measurement:
        """`more_keys` are added to the emitter."""
        return self.measure_scene(job, f"{scene_file(job)}{more_keys}\n", screenshot)

    def measure_scene(self, job: Job, text: str, screenshot: Path | None) -> Measurement:
        """Plays `text` in place of the job's own scene."""
        options = ["--json", "--warmup", str(WARMUP_SECONDS), "--count", str(job.frames)]
        options += ["--instances", str(job.copies if job.crowd is None else 1)]
        if not job.drawn:
            options.append("--no-draw")
        if screenshot is not None:
            options += ["--picture", str(screenshot)]
        output = run_program([self.tool, "bench", self.save_scene(job.name, text), *options])
        result = json.loads(output.text)
        return Measurement(
            frame_ms=result["frame_ms"],
            live_particles=result["live_particles"],
            device=result["device"],
            peak_bytes=output.peak_bytes,
            gpu_buffer_bytes=result["gpu_memory"]["buffers"],
            record_ms=result["record_ms"],
            dispatches=result["dispatches"],
            barriers=result["barriers"],
        )

    def time_picture(self, scene: Path, picture: Path, caches: str) -> float:
        """The seconds of a whole process. Its cache, and the driver's, are kept in `caches`."""
        variables = {
            "XDG_CACHE_HOME": caches,
            "BULTI_CACHE": f"{caches}/bulti",
            "MESA_SHADER_CACHE_DIR": caches,
        }
        start = time.monotonic()
        run_program([self.tool, "render", scene, "-o", picture], variables=variables)
        return time.monotonic() - start
