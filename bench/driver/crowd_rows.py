"""What a crowd costs Bulti, against a single emitter and against fixed budgets."""

import statistics
import tempfile
from dataclasses import replace

from .comparison import Series, check_counts
from .results import OwnRow
from .setting import Setting
from .varied_crowd import merged_scene, varied_scene
from .workloads import CROWD_MIXED, INSTANCES

FRAMES = 30
ROUNDS = 3
MOST_COMMANDS = 48  # Of dispatches in a frame, and also of barriers.
RECORD_BUDGET_MS = 0.3
RECORDING = "CPU time to record a frame, against the budget"
FEW_EMITTERS, MANY_EMITTERS = 4, 200


def crowd_frame(setting: Setting) -> dict[str, OwnRow]:
    job = replace(CROWD_MIXED.scaled(setting.share), frames=FRAMES)
    crowd, single = Series("the crowd", []), Series("the single emitter", [])
    for _ in range(ROUNDS):
        for series, name, scene in (
            (crowd, "crowd-varied", varied_scene(job.copies)),
            (single, "crowd-merged", merged_scene(job.copies)),
        ):
            picture = setting.output / f"{name}-bulti.png"
            measurement = setting.bulti.measure_scene(replace(job, name=name), scene, picture)
            series.rounds.append(measurement)
        check_counts(job.particles, [crowd, single])

    title = f"{job.copies:,} varied emitters"
    versus = f"{title}, against one sorted emitter of {job.particles:,}"
    record_ms = statistics.median(each.record_ms for each in crowd.rounds)
    commands = f"{title}: commands in a frame, against the budget"
    recording = f"{title}: {RECORDING}"
    return {
        "crowd-frame": OwnRow(versus, "ms", crowd.frame_ms, single.frame_ms, 1.5),
        "crowd-dispatches": OwnRow(commands, "dispatches", crowd.last.dispatches, MOST_COMMANDS, 1),
        "crowd-barriers": OwnRow(commands, "barriers", crowd.last.barriers, MOST_COMMANDS, 1),
        "crowd-record": OwnRow(recording, "ms", record_ms, RECORD_BUDGET_MS, 1),
    }


def instances_record(setting: Setting) -> dict[str, OwnRow]:
    job = replace(INSTANCES.scaled(setting.share), name="instances-record", frames=FRAMES)
    record_ms = statistics.median(setting.bulti.measure(job, None).record_ms for _ in range(ROUNDS))
    title = f"{job.copies:,} instances: {RECORDING}"
    return {job.name: OwnRow(title, "ms", record_ms, RECORD_BUDGET_MS, 1)}


def cold_start(setting: Setting) -> dict[str, OwnRow]:
    def seconds_for(count: int) -> float:
        scene = setting.bulti.save_scene(f"crowd-cold-{count}", varied_scene(count))
        with tempfile.TemporaryDirectory() as caches:
            return setting.bulti.time_picture(scene, scene.with_suffix(".png"), caches)

    many = max(round(MANY_EMITTERS * setting.share), FEW_EMITTERS)
    title = f"The first picture with cold caches: {many:,} varied emitters against {FEW_EMITTERS}"
    rounds = [(seconds_for(many), seconds_for(FEW_EMITTERS)) for _ in range(ROUNDS)]
    many_seconds, few_seconds = (statistics.median(column) for column in zip(*rounds))
    return {"crowd-cold": OwnRow(title, "s", many_seconds, few_seconds, 2)}
