"""The results as Markdown."""

import os
from typing import Sequence

from .comparison import Comparison, Series

SOFTWARE_NOTICE = (
    "**These devices are software ones: the CPU did all the work, on {cores} cores.** "
    "The times and ratios say nothing sure about a GPU."
)


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [header, rule, *rows])


def time_cell(series: Series) -> str:
    times = [measurement.frame_ms for measurement in series.rounds]
    spread = f" ({min(times):,.1f}-{max(times):,.1f})" if len(times) > 1 else ""
    return f"{series.frame_ms:,.1f}{spread}"


def time_row(comparison: Comparison) -> list[str]:
    return [
        comparison.job.row.title,
        *(time_cell(series) for series in comparison.columns),
        *(f"{comparison.speedup(peer):.2f}x" for peer in comparison.peers),
    ]


def count_row(comparison: Comparison) -> list[str]:
    ours = comparison.ours.last
    memory = ours.gpu_buffer_bytes
    return [
        comparison.job.row.title,
        *(f"{series.last.live_particles:,}" for series in comparison.columns),
        "unknown" if memory is None else f"{memory / ours.live_particles:,.1f}",
    ]


def markdown(comparisons: Sequence[Comparison]) -> str:
    first = comparisons[0]
    width, height = first.job.view.size
    titles = [series.title for series in first.columns]
    ratios = [f"Speed-up over {peer.title}" for peer in first.peers]
    paragraphs = [
        f"The fountain: {first.job.fountain.particles:,} particles at {width}x{height}. "
        "Milliseconds a frame: the median of the rounds' medians, and their range. "
        f"Rounds: {len(first.ours.rounds)}. Frames a round: {first.job.frames}.",
        table(["Time", *titles, *ratios], [time_row(each) for each in comparisons]),
        table(
            ["Live particles", *titles, f"{first.ours.title}'s GPU bytes a particle"],
            [count_row(each) for each in comparisons],
        ),
        "GPU bytes count every buffer, even those that do not grow with the particles, "
        "and no texture.",
        "\n".join(f"- {series.title}: {series.last.device}" for series in first.columns),
    ]
    if first.ours.last.on_software:
        paragraphs.append(SOFTWARE_NOTICE.format(cores=os.cpu_count()))
    return "\n\n".join(paragraphs) + "\n"
