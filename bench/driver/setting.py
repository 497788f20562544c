"""What the rows of Bulti alone are measured with."""

from dataclasses import dataclass
from pathlib import Path

from .bulti import Bulti


@dataclass(frozen=True)
class Setting:
    bulti: Bulti
    share: float  # Of the full number of particles.
    output: Path
