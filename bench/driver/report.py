"""The results as Markdown."""

from typing import Sequence

from .engine import BenchError
from .results import OwnRow, PeerRow, Results

SOFTWARE_NOTICE = (
    "**Every figure here is from a software device: the CPU did all the work.** "
    "The times and ratios say nothing sure about a GPU."
)
BEGIN = "<!-- bench/run writes from here. -->\n"
END = "<!-- bench/run writes to here. -->\n"


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [header, rule, *rows])


def number(value: float) -> str:
    """To about three figures."""
    return f"{value:,.{0 if value >= 100 else 1 if value >= 10 else 2}f}"


def verdict(target: str, met: bool) -> str:
    return target if met else f"{target}, missed"


def peer_cells(row: PeerRow, engines: Sequence[str]) -> list[str]:
    return [
        f"{row.title} ({row.unit})",
        *(number(row.figures[engine]) if engine in row.figures else "" for engine in engines),
        f"**{row.ratio:.2f}x**",
        verdict(f"{row.target:g}x", row.ratio >= row.target),
    ]


def own_cells(row: OwnRow) -> list[str]:
    target = ""
    if row.target is not None:
        met = row.ratio <= row.target if row.bound == "at most" else row.ratio >= row.target
        target = verdict(f"{row.bound} {row.target:g}x", met)
    counted = isinstance(row.figure, int)
    figures = [f"{each:,}" if counted else number(each) for each in (row.figure, row.baseline)]
    return [f"{row.title} ({row.unit})", *figures, f"**{row.ratio:.2f}x**", target]


def markdown(results: Results) -> str:
    engines = list(results.devices)
    paragraphs = [SOFTWARE_NOTICE] if results.on_software else []
    if results.peer_rows:
        rows = [peer_cells(row, engines) for row in results.peer_rows.values()]
        paragraphs.append(table(["Work", *engines, "Over the best peer", "Target"], rows))
    if results.own_rows:
        rows = [own_cells(row) for row in results.own_rows.values()]
        paragraphs.append(table(["Bulti alone", "Figure", "Against", "Ratio", "Target"], rows))
    devices = [f"- {engine}: {device}" for engine, device in results.devices.items()]
    paragraphs.append("\n".join([f"- Machine: {results.machine}", *devices]))
    return "\n\n".join(paragraphs) + "\n"


def with_results(page: str, results: Results) -> str:
    """The page, with new text between its two marks."""
    before, begin, rest = page.partition(BEGIN)
    _, end, after = rest.partition(END)
    if not begin or not end:
        raise BenchError(f"the page must have the lines {BEGIN.strip()} and {END.strip()}")
    return f"{before}{BEGIN}\n{markdown(results)}\n{END}{after}"
