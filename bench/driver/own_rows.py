"""Measurements of Bulti against itself. Each function returns its rows, by name."""

import json
import statistics
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Callable

from .crowd_rows import cold_start, crowd_frame, instances_record
from .emitters import MILLION
from .engine import run_program
from .results import MEBIBYTE, OwnRow
from .setting import Setting
from .workloads import ADDITIVE, SIMULATE

GALLERY = Path(__file__).resolve().parents[2] / "gallery"


def ten_million(setting: Setting) -> dict[str, OwnRow]:
    job = replace(ADDITIVE.scaled(setting.share), name="ten-million")
    small = setting.bulti.measure(job, None)
    large = setting.bulti.measure(job.scaled(10), setting.output / "ten-million-bulti.png")
    title = f"{large.live_particles:,} additive against {small.live_particles:,}"
    peaks = (large.peak_bytes / MEBIBYTE, small.peak_bytes / MEBIBYTE)
    return {
        "ten-million": OwnRow(f"{title}: time", "ms", large.frame_ms, small.frame_ms, 11),
        "ten-million-memory": OwnRow(f"{title}: peak process memory", "MiB", *peaks, 11),
    }


def sparse_pool(setting: Setting) -> dict[str, OwnRow]:
    rows = {}
    for whole, what in ((SIMULATE, "simulation"), (ADDITIVE, "and drawing")):
        job = replace(whole.scaled(0.001), name=f"sparse-{whole.name}", frames=60)
        snug = setting.bulti.measure(job, None)
        roomy = setting.bulti.measure(job, None, f"capacity = {MILLION}")
        title = f"1,000 in a pool for 1,000,000, against one for 1,000: {what}"
        rows[job.name] = OwnRow(title, "ms", roomy.frame_ms, snug.frame_ms, 2)
    return rows


def copy_kernel(setting: Setting) -> dict[str, OwnRow]:
    job = replace(SIMULATE.scaled(setting.share), name="stepped", frames=20)
    program = setting.bulti.tool.with_name("bench_copy")
    copy_ms = statistics.median(
        json.loads(run_program([program, str(job.particles)]).text)["frames_ms"]
    )
    # With a drag that changes, flight has no closed form, and every tick moves every particle.
    stepped = setting.bulti.measure(job, None, "drag = { over_life = [[0, 0], [1, 0.1]] }")
    title = f"{job.particles:,} moved in every tick, against a kernel that copies their bytes"
    return {job.name: OwnRow(title, "ms", stepped.frame_ms, copy_ms)}


def warm_cache(setting: Setting) -> dict[str, OwnRow]:
    scene, picture = GALLERY / "campfire.toml", setting.output / "campfire-bulti.png"
    with tempfile.TemporaryDirectory() as caches:
        cold, warm = (setting.bulti.time_picture(scene, picture, caches) for _ in range(2))
    title = "The campfire's first picture, with warm caches against cold"
    return {"cache": OwnRow(title, "s", warm, cold, 0.25)}


def time_scene(setting: Setting, scene: Path, option: str, choice: str) -> tuple[float, int]:
    """The median frame in milliseconds, and its number of draws."""
    picture = setting.output / f"{scene.stem}-{choice}.png"
    command: list[str | Path] = [setting.bulti.tool, "bench", scene, "--json", "--picture", picture]
    result = json.loads(run_program([*command, "--warmup", "0.1", "--count", "9", option, choice]).text)
    return result["frame_ms"], result["draws"]


def many_lights(setting: Setting) -> dict[str, OwnRow]:
    rows = {}
    for name, scene, where, target in (
        ("lights", GALLERY.parent / "bench" / "lights.toml", "over a floor", 4),
        ("lights-and-objects", GALLERY / "lights.toml", "among 14,096 objects, in {} draws", None),
    ):
        volumes_ms, _ = time_scene(setting, scene, "--lighting", "volumes")
        lists_ms, draws = time_scene(setting, scene, "--lighting", "auto")
        title = f"4,096 point lights {where.format(draws)}: light volumes against lists"
        rows[name] = OwnRow(title, "ms", volumes_ms, lists_ms, target, "at least")
    return rows


def geometry_shaders(setting: Setting) -> dict[str, OwnRow]:
    with_ms, _ = time_scene(setting, GALLERY / "split-screen.toml", "--stages", "all")
    without_ms, _ = time_scene(setting, GALLERY / "split-screen.toml", "--stages", "auto")
    title = "The split screen: `--stages all`, against `auto`"
    return {"stages": OwnRow(title, "ms", with_ms, without_ms)}


OWN_ROWS: dict[str, Callable[[Setting], dict[str, OwnRow]]] = {
    "ten-million": ten_million,
    "sparse": sparse_pool,
    "copy": copy_kernel,
    "cache": warm_cache,
    "crowd-frame": crowd_frame,
    "instances-record": instances_record,
    "crowd-cold": cold_start,
    "lights": many_lights,
    "stages": geometry_shaders,
}
