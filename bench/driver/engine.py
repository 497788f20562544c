"""What an engine must do to be measured, and how its program is run."""

import os
import subprocess
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, Protocol, Sequence

from .workloads import Job

SOFTWARE_DEVICES = ("llvmpipe", "softpipe", "swiftshader", "basic render driver")
PATIENCE_SECONDS = 300  # Godot does not stop when its script fails.


class BenchError(Exception):
    """The run cannot give a fair result. The message is for the user."""


@dataclass(frozen=True)
class Measurement:
    frame_ms: float  # The median frame, by the wall clock.
    live_particles: int
    device: str
    peak_bytes: int = 0  # The most that the process had resident.
    # Only Bulti tells the rest.
    gpu_buffer_bytes: int = 0  # All buffers, whatever they are for.
    record_ms: float = 0  # The CPU's median time to record a frame.
    dispatches: int = 0  # In the last frame.
    barriers: int = 0

    @property
    def on_software(self) -> bool:
        return any(name in self.device.lower() for name in SOFTWARE_DEVICES)


class Engine(Protocol):
    """An engine in one configuration: one column of the table."""

    name: str  # In file names.
    title: str

    def measure(self, job: Job, screenshot: Path | None) -> Measurement:
        """Warms up and times the job in a new process. Saving the screenshot is not timed."""


@dataclass(frozen=True)
class Output:
    text: str
    messages: str
    peak_bytes: int


def run_program(
    command: Sequence[str | Path],
    standard_input: str = "",
    variables: Mapping[str, str] | None = None,
) -> Output:
    """Its messages are shown only if it fails."""
    words = [str(word) for word in command]
    with (
        tempfile.TemporaryFile("w+") as given,
        tempfile.TemporaryFile("w+", errors="replace") as text,
        tempfile.TemporaryFile("w+", errors="replace") as messages,
    ):
        given.write(standard_input)
        given.seek(0)
        environment = {**os.environ, **(variables or {})}
        try:
            child = subprocess.Popen(
                words, stdin=given, stdout=text, stderr=messages, env=environment
            )
        except OSError as error:
            raise BenchError(f"cannot run {words[0]}: {error.strerror}") from error
        timer = threading.Timer(PATIENCE_SECONDS, child.kill)
        timer.daemon = True
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        timer.cancel()
        text.seek(0)
        messages.seek(0)
        output = Output(text.read(), messages.read(), usage.ru_maxrss * 1024)
    if child.returncode != 0:
        said = (output.messages + output.text).strip()
        raise BenchError(f"`{' '.join(words)}` ended with status {child.returncode}:\n{said}")
    return output
