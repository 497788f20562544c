"""Bulti, through its command line and with its default settings."""

import json
from pathlib import Path

from .engine import Measurement, run_program
from .workloads import WARMUP_SECONDS, Job


def scene_file(job: Job, more_keys: str = "") -> str:
    fountain = job.fountain
    view = job.view
    blend = "alpha" if job.drawing == "alpha" else "additive"
    return f"""\
[render]
size = {list(view.size)}
tonemap = "none"

[[camera]]
position = {list(view.position)}
look_at = {list(view.look_at)}
fov = {view.fov}
near = {view.near}
far = {view.far}

[[emitter]]
name = "fountain"
rate = {fountain.particles / fountain.lifetime}
lifetime = {fountain.lifetime}
spread = {fountain.spread}
speed = {list(fountain.speed)}
gravity = {list(fountain.gravity)}
size = {fountain.size}
color = {{ over_life = [[0, {list(fountain.first_color)}], [1, {list(fountain.last_color)}]] }}
texture = "builtin:dot"
blend = "{blend}"
{more_keys}
"""


class Bulti:
    name = "bulti"
    title = "Bulti"

    def __init__(self, tool: Path, scene_folder: Path) -> None:
        self.tool = tool
        self._scene_folder = scene_folder

    def measure(self, job: Job, screenshot: Path | None, more_keys: str = "") -> Measurement:
        """`more_keys` are added to the emitter."""
        scene = self._scene_folder / f"{job.name}.toml"
        scene.write_text(scene_file(job, more_keys), encoding="utf-8")

        options = ["--json", "--warmup", str(WARMUP_SECONDS), "--count", str(job.frames)]
        options += ["--instances", str(job.instances)]
        if job.drawing == "none":
            options.append("--no-draw")
        if screenshot is not None:
            options += ["--picture", str(screenshot)]
        output = run_program([self.tool, "bench", scene, *options])
        result = json.loads(output.text)
        return Measurement(
            frame_ms=result["frame_ms"],
            live_particles=result["live_particles"],
            device=result["device"],
            peak_bytes=output.peak_bytes,
            gpu_buffer_bytes=result["gpu_memory"]["buffers"],
        )
