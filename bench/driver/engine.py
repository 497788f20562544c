"""What an engine must do to be measured, and how its program is run."""

import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, Sequence

from .workloads import Job

SOFTWARE_DEVICES = ("llvmpipe", "softpipe", "swiftshader", "basic render driver")


class BenchError(Exception):
    """The run cannot give a fair result. The message is for the user."""


@dataclass(frozen=True)
class Measurement:
    frame_ms: float  # The median frame, by the wall clock.
    live_particles: int
    device: str
    gpu_buffer_bytes: int | None = None  # All buffers, whatever they are for.

    @property
    def on_software(self) -> bool:
        return any(name in self.device.lower() for name in SOFTWARE_DEVICES)


class Engine(Protocol):
    """An engine in one configuration: one column of the table."""

    name: str  # In file names.
    title: str

    def measure(self, job: Job, screenshot: Path | None) -> Measurement:
        """Warms up and times the job in a new process. Saving the screenshot is not timed."""


def run_program(command: Sequence[str | Path], standard_input: str = "") -> str:
    """Returns the program's standard output. Its messages are shown only if it fails."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, input=standard_input, capture_output=True, text=True)
    except OSError as error:
        raise BenchError(f"cannot run {words[0]}: {error.strerror}") from error
    if done.returncode != 0:
        messages = (done.stderr + done.stdout).strip()
        raise BenchError(f"`{' '.join(words)}` ended with status {done.returncode}:\n{messages}")
    return done.stdout
