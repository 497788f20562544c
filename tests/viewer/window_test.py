"""`bulti view`, worked with real key and mouse events and judged by screenshots.

BULTI_TOOL names the program. Validation is on, and any message from it fails the exit status.
"""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from desktop import PATIENCE_SECONDS, Color, Desktop, Picture, Window, wait_until

TOOL = os.environ["BULTI_TOOL"]

RED = (255, 0, 0)
GREEN = (0, 255, 0)
BLUE = (0, 0, 255)
BLACK = (0, 0, 0)
PANEL = (28, 30, 35)
ERROR_BORDER = (255, 107, 107)

# Places in a window of 900 x 600.
MIDDLE = (359, 279)
FIRST_FIELD = (740, 127)
RULER_START = 219
RULER_END = 499
RULER_Y = 575
GRAPH_TOP_RIGHT = (870, 156)
GRAPH_MIDDLE = (705, 200)
LOAD_THE_FILE = (265, 135)

# A still square in the middle, and a spray above it.
SCENE = """# Keep me
[render]
tonemap = "none"

[[camera]]
position = [0, 0, 10]
look_at = [0, 0, 0]
ortho_height = 4

[[emitter]]
name = "square"
bursts = [{ time = 0, count = 1 }]
lifetime = 100
speed = 0
texture = "builtin:white"
color = "#ff0000"   # and me
size = { over_life = [[0, 1], [1, 1]] }

[[emitter]]
position = [0, 1, 0]
spread = 60
"""

SHADED = """render.tonemap = "none"
camera = [{ position = [0, 0, 3], look_at = [0, 0, 0] }]
material = [{ name = "own", unlit = true, shader = "a.hlsl", surface = "paint" }]
object = [{ material = "own" }]
"""
SHADER = "void paint(SurfacePoint pixel, inout Look look) { look.color = float3(COLOR); }"


class ViewerTest(unittest.TestCase):
    desktop: Desktop

    @classmethod
    def setUpClass(cls) -> None:
        cls.desktop = Desktop()
        cls.addClassCleanup(cls.desktop.close)

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.file = self.folder / "a.toml"
        self.file.write_text(SCENE)

    def open(self, *options: str) -> Window:
        size = [] if "--size" in options else ["--size", "900x600"]
        window = Window(self.desktop, [TOOL, "view", str(self.file), "--validate", *size, *options])
        self.addCleanup(window.kill)
        return window

    def close(self, window: Window) -> None:
        window.press("ctrl+q")
        self.assertEqual(window.process.wait(PATIENCE_SECONDS), 0)

    def expect_middle(self, window: Window, color: Color) -> None:
        window.wait_for(f"the middle is {color}", lambda shown: shown.at(*MIDDLE) == color)

    def expect_rendered(self, window: Window, size: str, time: float) -> None:
        output = self.folder / "wanted.png"
        self.desktop.run(TOOL, "render", self.file, "-o", output, "--size", size, "--time", time)
        window.wait_for(f"it shows what render does at {time} s", Picture.read(output).matches)

    def expect_saved(self, window: Window, text: str) -> None:
        window.press("ctrl+s")
        try:
            wait_until("the file is saved", lambda: self.file.read_text() == text)
        except AssertionError:
            self.assertEqual(self.file.read_text(), text)

    def find(self, window: Window, key: str) -> None:
        window.press("ctrl+f")
        window.do("type", key + "\n")

    def paint(self, name: str, color: str) -> None:
        self.desktop.run("convert", "-size", "4x4", f"xc:{color}", f"PNG32:{self.folder / name}")

    def test_edits_reload_and_a_broken_one_leaves_the_last_playing(self) -> None:
        window = self.open()
        self.expect_middle(window, RED)
        self.file.write_text(SCENE.replace("#ff0000", "#00ff00"))
        self.expect_middle(window, GREEN)

        self.file.write_text(SCENE.replace("spread", "sprad"))
        window.wait_for_title("a.toml (error) - Bulti")
        window.wait_for("the error shows", lambda shown: shown.count(ERROR_BORDER) > 400)
        before = window.picture()
        self.assertEqual(before.at(*MIDDLE), GREEN)
        spray = [(x, 130) for x in range(250, 470)]
        window.wait_for(
            "the spray moves on",
            lambda shown: any(shown.at(*place) != before.at(*place) for place in spray),
        )

        self.paint("dot.png", "blue")
        white = SCENE.replace("#ff0000", "#ffffff")
        self.file.write_text(white.replace("builtin:white", "dot.png"))
        self.expect_middle(window, BLUE)
        window.wait_for_title("a.toml - Bulti")
        self.paint("dot.png", "red")
        self.expect_middle(window, RED)

        self.file.write_text(SHADED)
        for color, wanted in (("0, 1, 0", GREEN), ("oops", GREEN), ("0, 0, 1", BLUE)):
            (self.folder / "a.hlsl").write_text(SHADER.replace("COLOR", color))
            window.wait_for_title("a.toml (error) - Bulti" if color == "oops" else "a.toml - Bulti")
            self.expect_middle(window, wanted)
        self.close(window)

    def test_the_timeline_shows_what_render_draws(self) -> None:
        window = self.open()
        self.expect_middle(window, RED)
        toolbar = window.picture().at(1, 1)
        window.click(RULER_END, RULER_Y)
        window.click((RULER_START + RULER_END) // 2, RULER_Y)
        window.press("h")
        # A resize does not wait its turn behind the clicks, and would move the ruler from under them.
        window.wait_for("the panels are hidden", lambda shown: shown.at(1, 1) != toolbar)
        window.do("windowsize", window.id, 200, 150)
        self.expect_rendered(window, "200x150", 5)
        window.press("shift+Left", "Right", "Right", "Right")
        self.expect_rendered(window, "200x150", 4.05)
        self.file.write_text(SCENE.replace("60", "20"))
        self.expect_rendered(window, "200x150", 4.05)
        self.close(window)

    def test_the_inspector_edits_undoes_and_saves(self) -> None:
        window = self.open("--time", "0.5")
        self.find(window, "lifetime")
        window.click(*FIRST_FIELD)
        window.do("type", "75\n")
        window.wait_for_title("a.toml* - Bulti")
        typed = SCENE.replace("100", "75")
        self.expect_saved(window, typed)

        self.find(window, "size")
        window.drag(GRAPH_TOP_RIGHT, GRAPH_MIDDLE)
        self.expect_saved(window, typed.replace("[1, 1]]", "[0.5, 0.5]]"))
        window.press("ctrl+z")
        self.expect_saved(window, typed)

        window.press("ctrl+z")
        window.wait_for_title("a.toml* - Bulti")
        outside = SCENE.replace("#ff0000", "#0000ff")
        self.file.write_text(outside)
        window.press("ctrl+s")
        window.wait_for_title("a.toml* (changed on disk) - Bulti")
        self.assertEqual(self.file.read_text(), outside)
        window.click(*LOAD_THE_FILE)
        self.expect_middle(window, BLUE)
        self.close(window)

    def test_the_mouse_moves_the_camera(self) -> None:
        window = self.open("--time", "0.1")
        x, y = MIDDLE
        self.expect_middle(window, RED)
        window.drag(MIDDLE, (x, y + 150), button=3)
        window.wait_for(
            "the square has followed the pointer",
            lambda shown: shown.at(x, y + 150) == RED and shown.at(x, y) == BLACK,
        )
        window.press("f")
        self.expect_middle(window, RED)
        self.assertEqual(window.picture().at(x, y + 90), BLACK)
        window.do("click", "--repeat", 5, "--delay", 1, 4)
        window.wait_for("it has grown", lambda shown: shown.at(x, y + 90) == RED)
        window.press("f")
        window.wait_for("the spray is above", lambda shown: shown.at(x, y - 122) != BLACK)
        window.drag(MIDDLE, (x, y + 170))
        window.wait_for("it is seen from the top", lambda shown: shown.at(x, y - 122) == BLACK)
        self.close(window)

    def test_high_dpi_and_minimising(self) -> None:
        self.desktop.set_property(None, "RESOURCE_MANAGER", "STRING", b"Xft.dpi: 192\n")
        self.addCleanup(self.desktop.set_property, None, "RESOURCE_MANAGER", "STRING", b"")
        window = self.open("--time", "0.1")
        window.wait_for(
            "the toolbar is twice as high",
            lambda shown: shown.at(300, 78) == PANEL and shown.at(300, 84) == BLACK,
        )
        iconic, normal = 3, 1
        self.desktop.set_property(window.id, "WM_STATE", "WM_STATE", iconic)
        window.do("windowunmap", "--sync", window.id)
        self.file.write_text(SCENE.replace("#ff0000", "#00ff00"))
        window.do("windowmap", "--sync", window.id, "windowfocus", window.id)
        self.desktop.set_property(window.id, "WM_STATE", "WM_STATE", normal)
        window.wait_for("it draws again", lambda shown: shown.count(GREEN) > 1000)
        for width, height in ((1, 1), (40, 500), (900, 600)):
            window.do("windowsize", "--sync", window.id, width, height)
            window.press("1")
        window.wait_for("it outlives tiny sizes", lambda shown: shown.count(GREEN) > 1000)
        self.close(window)

    def test_with_no_display_it_points_to_render(self) -> None:
        environment = {
            name: value for name, value in os.environ.items() if not name.endswith("DISPLAY")
        }
        outcome = subprocess.run(
            [TOOL, "view", str(self.file)], env=environment, capture_output=True, text=True
        )
        self.assertEqual(outcome.returncode, 3)
        self.assertIn("there is no display", outcome.stderr)
        self.assertIn("bulti render", outcome.stderr)


if __name__ == "__main__":
    unittest.main()
