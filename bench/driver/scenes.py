"""Workloads as Bulti's scene files."""

import json
from typing import Iterable, Mapping

from .emitters import Fountain, Shape
from .workloads import Job, View

Keys = dict[str, object]


def toml(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{key} = {toml(each)}' for key, each in value.items())} }}"
    if isinstance(value, (list, tuple)):
        return f"[{', '.join(toml(each) for each in value)}]"
    return json.dumps(value)


def table(header: str, keys: Keys) -> str:
    return "".join([f"{header}\n", *(f"{key} = {toml(value)}\n" for key, value in keys.items())])


def scene_of(view: View, emitters: Iterable[Keys]) -> str:
    camera: Keys = {
        key: getattr(view, key) for key in ("position", "look_at", "fov", "near", "far")
    }
    tables = [
        table("[render]", {"size": view.size, "tonemap": "none"}),
        table("[[camera]]", camera),
        *(table("[[emitter]]", keys) for keys in emitters),
    ]
    return "\n".join(tables)


def shape_keys(shape: Shape) -> Keys:
    if shape.type == "box":
        return {"type": "box", "size": shape.size}
    if shape.type == "sphere":
        return {"type": "sphere", "radius": shape.radius, "surface": True}
    return {"type": shape.type, "radius": shape.radius}


def fountain_keys(fountain: Fountain) -> Keys:
    keys: Keys = {
        "rate": fountain.particles / fountain.lifetime,
        "lifetime": fountain.lifetime,
        "spread": fountain.spread,
        "speed": fountain.speed,
        "gravity": fountain.gravity,
        "size": fountain.size,
        "color": {"over_life": [[0, fountain.first_color], [1, fountain.last_color]]},
        "texture": "builtin:dot",
        "blend": fountain.blend,
    }
    if fountain.shape.type != "point":
        keys["shape"] = shape_keys(fountain.shape)
    strengths = {"radial": fountain.radial, "tangential": fountain.tangential}
    if forces := [{"type": kind, "strength": each} for kind, each in strengths.items() if each]:
        keys["forces"] = forces
    if fountain.size_curve:
        widths = [[age, round(share * fountain.size, 6)] for age, share in fountain.size_curve]
        keys["size"] = {"over_life": widths}
    return keys


def scene_file(job: Job) -> str:
    """It ends within its last emitter. Instances are left to the command line."""
    if job.crowd is None:
        return scene_of(job.view, [{"name": "fountain", **fountain_keys(job.fountain)}])
    emitters: list[Keys] = [
        {"position": each.origin, **fountain_keys(each.fountain)} for each in job.emitters
    ]
    return scene_of(job.view, emitters)
