"""Writes scene files."""

import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

Keys = dict[str, object]


def toml(value: object) -> str:
    """Floats keep three digits, and all of those before the point. An expression spells numbers the same way."""
    if isinstance(value, float):
        return str(round(value)) if abs(value) >= 100 else f"{round(value, 4) + 0.0:.3g}"
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, Iterable) and not isinstance(value, str):
        return "[" + ", ".join(toml(item) for item in value) + "]"
    return json.dumps(value)


def expr(template: str, *values: object) -> Keys:
    """An expression, with `values` in place of each {}."""
    return {"expr": template.format(*map(toml, values))}


def curve(*points: tuple[float, object]) -> Keys:
    return {"over_life": points}


class SceneFile:
    def __init__(self, opening: str) -> None:
        self._blocks = [opening.strip()]
        self._names: Counter[str] = Counter()

    def comment(self, text: str) -> None:
        self._blocks.append(f"# {text}")

    def add(self, table: str, **keys: object) -> None:
        """Keys that are None or an empty list are left out."""
        lines = [f"{key} = {toml(value)}" for key, value in keys.items() if value not in (None, [])]
        self._blocks.append("\n".join([f"[[{table}]]", *lines]))

    def emitter(self, kind: str, *parts: Keys, **keys: object) -> str:
        """Adds an emitter with the keys of all `parts` and then `keys`, and gives its name."""
        self._names[kind] += 1
        name = f"{kind} {self._names[kind]}"
        self.add("emitter", name=name, **{key: value for part in (*parts, keys) for key, value in part.items()})
        return name

    def write(self, path: Path) -> None:
        path.write_text("\n\n".join(self._blocks) + "\n", encoding="utf-8", newline="\n")
