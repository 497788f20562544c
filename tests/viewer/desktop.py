"""A display of the tests' own, and the means to work a window on it as a user would."""

import ctypes
import os
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

PATIENCE_SECONDS = 60  # Only a failing test waits this long.

Color = tuple[int, int, int]


@dataclass(frozen=True)
class Picture:
    width: int
    height: int
    pixels: bytes

    @staticmethod
    def from_ppm(data: bytes) -> "Picture":
        _, size, _, pixels = data.split(b"\n", 3)
        width, height = size.split()
        return Picture(int(width), int(height), pixels)

    @staticmethod
    def read(path: Path) -> "Picture":
        command = ["convert", str(path), "-strip", "-depth", "8", "ppm:-"]
        return Picture.from_ppm(subprocess.check_output(command))

    def at(self, x: int, y: int) -> Color:
        start = 3 * (y * self.width + x)
        return self.pixels[start], self.pixels[start + 1], self.pixels[start + 2]

    def count(self, color: Color) -> int:
        return self.pixels.count(bytes(color))

    def matches(self, other: "Picture") -> bool:
        """Within the one step that decoding and encoding sRGB can cost."""
        return (self.width, self.height) == (other.width, other.height) and all(
            abs(mine - theirs) <= 1 for mine, theirs in zip(self.pixels, other.pixels)
        )


def wait_until(what: str, holds: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not holds():
        if time.monotonic() > deadline:
            raise AssertionError(f"it never came about that {what}")
        time.sleep(0.05)


class Desktop:
    """It has no window manager, so set_property() stands in for one."""

    def __init__(self) -> None:
        reader, writer = os.pipe()
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1280x800x24"]
            + ["-nolisten", "tcp", "-noreset"],
            pass_fds=[writer],
            stderr=subprocess.DEVNULL,
        )
        os.close(writer)
        with os.fdopen(reader) as numbers:
            self.name = f":{int(numbers.readline())}"
        self.environment = {**os.environ, "DISPLAY": self.name}

    def close(self) -> None:
        self.server.terminate()
        self.server.wait()

    def run(self, *command: object) -> bytes:
        words = [str(word) for word in command]
        return subprocess.check_output(words, env=self.environment, timeout=PATIENCE_SECONDS)

    def set_property(self, window: int | None, name: str, kind: str, value: bytes | int) -> None:
        """Of the root window, if `window` is None."""
        xlib = ctypes.CDLL("libX11.so.6")
        xlib.XOpenDisplay.restype = ctypes.c_void_p
        display = ctypes.c_void_p(xlib.XOpenDisplay(self.name.encode()))
        target = xlib.XDefaultRootWindow(display) if window is None else window
        atoms = [
            ctypes.c_ulong(xlib.XInternAtom(display, text.encode(), 0)) for text in (name, kind)
        ]
        if isinstance(value, bytes):
            contents: tuple[object, ...] = (8, 0, value, len(value))
        else:
            contents = (32, 0, (ctypes.c_long * 2)(value, 0), 2)
        xlib.XChangeProperty(display, ctypes.c_ulong(target), *atoms, *contents)
        xlib.XCloseDisplay(display)


class Window:
    """The program, which must open one window whose title ends in its name."""

    def __init__(self, desktop: Desktop, command: list[str]) -> None:
        self.desktop = desktop
        self.process = subprocess.Popen(command, env=desktop.environment)
        try:
            self.id = int(desktop.run("xdotool", "search", "--sync", "--name", " - Bulti$"))
            self.do("windowfocus", "--sync", self.id)
        except subprocess.SubprocessError:
            self.kill()
            raise

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def do(self, *words: object) -> None:
        self.desktop.run("xdotool", *words)

    def press(self, *keys: str) -> None:
        self.do("key", *keys)

    def click(self, x: int, y: int, button: int = 1) -> None:
        self.do("mousemove", "--window", self.id, x, y, "click", button)

    def drag(self, start: tuple[int, int], end: tuple[int, int], button: int = 1) -> None:
        self.do("mousemove", "--window", self.id, *start, "mousedown", button)
        self.do("mousemove", "--window", self.id, *end, "mouseup", button)

    def title(self) -> str:
        return self.desktop.run("xdotool", "getwindowname", self.id).decode().strip()

    def picture(self) -> Picture:
        command = ("import", "-silent", "-window", self.id, "-strip", "-depth", 8, "ppm:-")
        return Picture.from_ppm(self.desktop.run(*command))

    def wait_for_title(self, title: str) -> None:
        wait_until(f"the title is '{title}'", lambda: self.title() == title)

    def wait_for(self, what: str, holds: Callable[[Picture], bool]) -> None:
        wait_until(what, lambda: holds(self.picture()))
