"""Bulti, through its command line and with its default settings."""

import json
from pathlib import Path

from .engine import Measurement, run_program
from .workloads import FRAME_SECONDS, WARMUP_SECONDS, Job


def scene_file(job: Job) -> str:
    fountain = job.fountain
    view = job.view
    blend = "alpha" if job.row.drawing == "alpha" else "additive"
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
"""


class Bulti:
    name = "bulti"
    title = "Bulti"

    def __init__(self, tool: Path, scene_folder: Path) -> None:
        self._tool = tool
        self._scene_folder = scene_folder

    def measure(self, job: Job, screenshot: Path | None) -> Measurement:
        scene = self._scene_folder / f"{job.row.name}.toml"
        scene.write_text(scene_file(job), encoding="utf-8")

        options = ["--json", "--warmup", str(WARMUP_SECONDS), "--count", str(job.frames)]
        if job.row.drawing == "none":
            options.append("--no-draw")
        result = json.loads(run_program([self._tool, "bench", scene, *options]))

        if screenshot is not None:
            end = WARMUP_SECONDS + job.frames * FRAME_SECONDS
            run_program([self._tool, "render", scene, "-o", screenshot, "--time", str(end)])
        return Measurement(
            frame_ms=result["frame_ms"],
            live_particles=result["live_particles"],
            device=result["device"],
            gpu_buffer_bytes=result["gpu_memory"]["buffers"],
        )
