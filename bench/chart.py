"""Draws ratios as horizontal bars on a logarithmic scale, in SVG."""

import math
from html import escape

LABEL_WIDTH = 520
PLOT_WIDTH = 340
MARGIN = 16
VALUE_ROOM = 48  # for the figure at the end of the longest bar
ROW_HEIGHT = 22
BAR_HEIGHT = 14
TOP = 56
FASTER, SLOWER, GRID, INK = "#2a6fb0", "#c0622b", "#d8d8d8", "#222222"


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(words)}</text>'


def draw(bars: list[tuple[str, float]]) -> str:
    """Each bar is a label and a ratio, and starts at the line for 1x."""
    powers = [math.log2(ratio) for _, ratio in bars]
    least, most = min(math.floor(min(powers)), 0), max(math.ceil(max(powers)), 1)
    width = LABEL_WIDTH + PLOT_WIDTH + VALUE_ROOM + 2 * MARGIN
    bottom = TOP + ROW_HEIGHT * len(bars)

    def place(power: float) -> float:
        return LABEL_WIDTH + MARGIN + PLOT_WIDTH * (power - least) / (most - least)

    title = "Times as fast as the baseline"
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + MARGIN}" '
             f'font-family="sans-serif" font-size="12" fill="{INK}">',
             f"<title>{title}</title>",
             '<rect width="100%" height="100%" fill="white"/>',
             text(place((least + most) / 2), 22, title, "middle")]
    for tick in range(least, most + 1):
        parts += [f'<path d="M{place(tick):.1f} {TOP - 4}V{bottom}" '
                  f'stroke="{GRID if tick else INK}"/>',
                  text(place(tick), TOP - 10, f"{2.0**tick:g}x", "middle")]
    for row, ((label, ratio), power) in enumerate(zip(bars, powers)):
        top = TOP + row * ROW_HEIGHT
        left, right = sorted((place(0), place(power)))
        parts += [text(LABEL_WIDTH, top + BAR_HEIGHT - 3, label, "end"),
                  f'<rect x="{left:.1f}" y="{top}" width="{right - left:.1f}" '
                  f'height="{BAR_HEIGHT}" fill="{FASTER if ratio >= 1 else SLOWER}"/>',
                  text(right + 5, top + BAR_HEIGHT - 3, f"{ratio:.1f}x")]
    return "\n".join(parts + ["</svg>", ""])
