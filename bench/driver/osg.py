"""OpenSceneGraph's osgParticle, through the program in bench/osg."""

import json
import os
import statistics
from dataclasses import asdict
from pathlib import Path
from typing import Literal

from .engine import Measurement, run_program
from .workloads import FRAME_SECONDS, WARMUP_SECONDS, Job


class OpenSceneGraph:
    def __init__(self, peers_folder: Path, sprites: Literal["quads", "points"]) -> None:
        self.name = f"osg-{sprites}"
        self.title = f"OpenSceneGraph, {sprites}"
        self._program = peers_folder / "osg_fountain"
        self._sprites = sprites

    def measure(self, job: Job, screenshot: Path | None) -> Measurement:
        request = {
            "fountain": asdict(job.fountain),
            "view": asdict(job.view),
            "drawing": job.row.drawing,
            "sprites": self._sprites,
            "frame_seconds": FRAME_SECONDS,
            "warmup_seconds": WARMUP_SECONDS,
            "frames": job.frames,
            "screenshot": str(screenshot or ""),
        }
        # Xvfb has only software OpenGL, so a real display comes first. No window opens on it.
        display = [] if os.environ.get("DISPLAY") else ["xvfb-run", "--auto-servernum"]
        output = run_program([*display, self._program], json.dumps(request))
        # The result is the last line: xvfb-run may mix a driver's warnings into the output.
        result = json.loads(output.splitlines()[-1])
        return Measurement(
            frame_ms=statistics.median(result["frames_ms"]),
            live_particles=result["live_particles"],
            device=f"{result['device']}, OpenSceneGraph {result['version']}",
        )
