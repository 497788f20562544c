"""The other engines. Each has a program in bench/ that takes a job and answers, both as JSON."""

import json
import statistics
import tempfile
from dataclasses import asdict
from pathlib import Path
from typing import Literal

from .engine import BenchError, Measurement, Output, run_program
from .workloads import FRAME_SECONDS, WARMUP_SECONDS, Job

GODOT_PROJECT = Path(__file__).resolve().parent.parent / "godot"


def request_for(job: Job, screenshot: Path | None, **settings: str) -> str:
    """Each different fountain is listed once, so that its emitters can share what it needs."""
    emitters = job.emitters
    different = dict.fromkeys(each.fountain for each in emitters)
    indices = {fountain: index for index, fountain in enumerate(different)}
    return json.dumps(
        {
            "fountains": [asdict(fountain) for fountain in indices],
            "emitters": [
                {"origin": each.origin, "fountain": indices[each.fountain]} for each in emitters
            ],
            "view": asdict(job.view),
            "drawn": job.drawn,
            "frame_seconds": FRAME_SECONDS,
            "warmup_seconds": WARMUP_SECONDS,
            "frames": job.frames,
            "screenshot": str(screenshot or ""),
            **settings,
        }
    )


def read_answer(output: Output, engine: str) -> Measurement:
    """The answer is one line among whatever else the engine and its driver print."""
    answers = [line for line in output.text.splitlines() if line.startswith("{")]
    if not answers:
        raise BenchError(f"{engine} gave no result:\n{output.text}{output.messages}")
    result = json.loads(answers[-1])
    return Measurement(
        frame_ms=statistics.median(result["frames_ms"]),
        live_particles=int(result["live_particles"]),
        device=f"{result['device']}, {engine} {result['version']}",
        peak_bytes=output.peak_bytes,
    )


class OpenSceneGraph:
    def __init__(self, peers_folder: Path, sprites: Literal["quads", "points"]) -> None:
        self.name = f"osg-{sprites}"
        self.title = f"OpenSceneGraph, {sprites}"
        self._program = peers_folder / "osg_fountain"
        self._sprites = sprites

    def measure(self, job: Job, screenshot: Path | None) -> Measurement:
        request = request_for(job, screenshot, sprites=self._sprites)
        return read_answer(run_program([self._program], request), "OpenSceneGraph")


class Godot:
    def __init__(self, processor: Literal["gpu", "cpu"]) -> None:
        self.name = f"godot-{processor}"
        self.title = f"Godot, {processor.upper()}"
        self._processor = processor

    def measure(self, job: Job, screenshot: Path | None) -> Measurement:
        options = ["--fixed-fps", str(round(1 / FRAME_SECONDS)), "--audio-driver", "Dummy"]
        with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".json") as request:
            request.write(request_for(job, screenshot, processor=self._processor))
            request.flush()
            output = run_program(
                ["godot3", "--path", GODOT_PROJECT, *options, "--script", "main.gd"],
                variables={"BENCH_JOB": request.name},
            )
        # Godot plays on after an error, with less to do.
        if "SHADER ERROR" in output.messages or "SCRIPT ERROR" in output.messages:
            raise BenchError(f"Godot could not play the job:\n{output.messages}")
        return read_answer(output, "Godot")
