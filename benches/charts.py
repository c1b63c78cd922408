"""The pictures of the performance page, as SVG."""

import html
import math
from collections.abc import Sequence

from measure import duration


def svg(width: int, height: int, parts: Sequence[str]) -> str:
    head = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">',
        "<style>text { font: 12px sans-serif }</style>",
        '<rect width="100%" height="100%" fill="white"/>',
    ]
    return "\n".join([*head, *parts, "</svg>\n"])


def label(x: float, y: float, text: str, anchor: str = "middle", fill: str = "black") -> str:
    place = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{fill}"'
    return f"<text {place}>{html.escape(text)}</text>"


def ratios(bars: Sequence[tuple[str, float]]) -> str:
    """A bar from 1 to each ratio, on a logarithmic scale."""

    def x(ratio: float) -> float:
        return 560 + 55 * (math.log2(min(max(ratio, 1 / 4), 32)) + 2)

    height = 22 * len(bars) + 60
    parts = [label(x(2), 16, "The peer's time over the filter's: further right is faster")]
    for ratio, name in ((1 / 2, "½"), (1, "1"), (2, "2"), (4, "4"), (8, "8"), (16, "16")):
        parts.append(f'<path d="M{x(ratio):.0f} 26V{height - 26}" stroke="#ccc"/>')
        parts.append(label(x(ratio), height - 10, f"{name}×"))
    for row, (name, ratio) in enumerate(bars):
        y, colour = 42 + 22 * row, "#5b9bd5" if ratio >= 1 else "#e0a050"
        parts += [
            label(550, y + 4, name, "end"),
            f'<path d="M{x(1):.0f} {y}H{x(ratio):.0f}" stroke="{colour}" stroke-width="14"/>',
            label(x(max(ratio, 1)) + 6, y + 4, f"{ratio:.2f}", "start"),
        ]
    return svg(1000, height, parts)


def hardness(
    alphabets: Sequence[int], lengths: Sequence[int], cells: Sequence[Sequence[tuple[float, float]]]
) -> str:
    """Each cell is the time per word and the share of exact rows. Slower is darker."""
    left, top, width, height = 70, 56, 76, 34
    parts = [label(left + width * len(lengths) / 2, 18, "Time per random word, by its length")]
    parts.append(label(left - 8, top - 8, "Letters", "end"))
    parts += [label(left + width * (at + 0.5), top - 8, f"{n:,}") for at, n in enumerate(lengths)]
    for row, (letters, times) in enumerate(zip(alphabets, cells, strict=True)):
        y = top + height * row
        parts.append(label(left - 8, y + 21, str(letters), "end"))
        for column, (seconds, share) in enumerate(times):
            x, shade = left + width * column, min(max((math.log10(seconds) + 6) / 7, 0), 1)
            red, green, blue = (round(255 - shade * drop) for drop in (225, 185, 115))
            box = f'x="{x}" y="{y}" width="{width - 1}" height="{height - 1}"'
            parts.append(f'<rect {box} fill="#{red:02x}{green:02x}{blue:02x}"/>')
            ink, middle = "white" if shade > 0.6 else "black", x + width / 2
            parts.append(label(middle, y + (21 if share == 1 else 14), duration(seconds), fill=ink))
            if share < 1:
                parts.append(label(middle, y + 28, f"{share:.0%} exact", fill=ink))
    return svg(left + width * len(lengths) + 10, top + height * len(alphabets) + 10, parts)
