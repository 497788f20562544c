"""A bar for each row, of Bulti's lead over the best peer, as SVG."""

from xml.sax.saxutils import escape

from .results import PeerRow, Results

WIDTH = 820
LABELS = 330  # The width left of the bars.
BARS = 420
ROW = 30
TOP = 62
MET, MISSED, INK, FAINT = "#d9640f", "#9aa0a8", "#1f2328", "#59636e"


def text(x: float, y: float, words: str, style: str = "", color: str = INK) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" fill="{color}" {style}>{escape(words)}</text>'


def bar(row: PeerRow, top: float, scale: float) -> list[str]:
    color = MET if row.ratio >= row.target else MISSED
    mark = LABELS + row.target * scale
    end = LABELS + max(row.ratio, row.target) * scale
    return [
        text(LABELS - 10, top + 15, row.title, 'text-anchor="end"'),
        f'<rect x="{LABELS}" y="{top}" width="{row.ratio * scale:.1f}" height="20" '
        f'rx="2" fill="{color}"/>',
        f'<path d="M{mark:.1f} {top - 3}v26" stroke="{INK}" stroke-width="2"/>',
        text(end + 8, top + 15, f"{row.ratio:.1f}x", 'font-weight="bold"'),
    ]


def chart(results: Results) -> str:
    rows = list(results.peer_rows.values())
    scale = BARS / max((max(row.ratio, row.target) for row in rows), default=1)
    bottom = TOP + ROW * len(rows)
    device = "a software device, not a GPU" if results.on_software else "a GPU"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 28}" '
        'font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        text(16, 26, "Bulti's lead over the best peer", 'font-size="17" font-weight="bold"'),
        text(16, 45, f"On {device}. Black marks are the targets.", color=FAINT),
        *(part for at, row in enumerate(rows) for part in bar(row, TOP + ROW * at, scale)),
        f'<path d="M{LABELS + scale:.1f} {TOP - 6}V{bottom}" stroke="{FAINT}" '
        'stroke-dasharray="3"/>',
        text(LABELS + scale, bottom + 16, "best peer", 'text-anchor="middle"', FAINT),
        "</svg>",
    ]
    return "\n".join(parts) + "\n"
