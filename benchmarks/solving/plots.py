"""Line charts as small SVG files, which saves the benchmark a plotting library."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Line = Sequence[tuple[float, float]]

WIDTH, HEIGHT = 680, 360
LEFT, RIGHT, TOP, BOTTOM = 70, 540, 44, 305
# Lines differ in dashes as well as in colour.
STYLES = [("#0072b2", "none"), ("#d55e00", "8 4"), ("#009e73", "2 3"), ("#8a4f9e", "10 3 2 3"), ("#555555", "4 4")]


@dataclass(frozen=True)
class Axis:
    label: str
    ticks: Sequence[float]
    logarithmic: bool

    @classmethod
    def decades(cls, label: str, values: Sequence[float]) -> "Axis":
        powers = range(math.floor(math.log10(min(values))), math.floor(math.log10(max(values))) + 2)
        return cls(label, [10**power for power in powers], logarithmic=True)

    @classmethod
    def linear(cls, label: str, values: Sequence[float]) -> "Axis":
        low, high = min(values), max(values)
        step = next(size * 10**power for power in range(9) for size in (1, 2, 5) if high - low <= 6 * size * 10**power)
        return cls(label, [step * k for k in range(int(low // step), int(high // step) + 2)], logarithmic=False)

    def place(self, value: float, start: float, end: float) -> float:
        low, high, at = map(math.log if self.logarithmic else float, (self.ticks[0], self.ticks[-1], value))
        return round(start + (end - start) * (at - low) / (high - low), 1)


def write_chart(path: Path, title: str, x: Axis, y: Axis, lines: Mapping[str, Line]) -> None:
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" role="img" '
        f'font-family="sans-serif" font-size="13"><title>{title}</title>',
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        f'<text x="{LEFT}" y="24" font-size="15" font-weight="bold">{title}</text>',
        *_axes(x, y),
        *_lines(x, y, lines),
        "</svg>\n",
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(parts), encoding="utf-8")


def _axes(x: Axis, y: Axis) -> Iterator[str]:
    for tick in x.ticks:
        at = x.place(tick, LEFT, RIGHT)
        yield f'<path d="M{at} {TOP}V{BOTTOM}" stroke="#ddd"/>'
        yield f'<text x="{at}" y="{BOTTOM + 18}" text-anchor="middle">{tick:g}</text>'
    for tick in y.ticks:
        at = y.place(tick, BOTTOM, TOP)
        yield f'<path d="M{LEFT} {at}H{RIGHT}" stroke="#ddd"/>'
        yield f'<text x="{LEFT - 8}" y="{at}" dy="4" text-anchor="end">{tick:g}</text>'
    yield f'<text x="{(LEFT + RIGHT) / 2}" y="{BOTTOM + 42}" text-anchor="middle">{x.label}</text>'
    yield f'<text transform="translate(18 {(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">{y.label}</text>'


def _lines(x: Axis, y: Axis, lines: Mapping[str, Line]) -> Iterator[str]:
    for number, (name, line) in enumerate(lines.items()):
        (colour, dashes), row = STYLES[number], TOP + 10 + 22 * number
        style = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
        places = [(x.place(across, LEFT, RIGHT), y.place(up, BOTTOM, TOP)) for across, up in line]
        yield f'<polyline points="{" ".join(f"{across},{up}" for across, up in places)}" {style}/>'
        yield f'<circle cx="{places[-1][0]}" cy="{places[-1][1]}" r="3.5" fill="{colour}"/>'
        yield f'<path d="M{RIGHT + 16} {row}h34" {style}/><text x="{RIGHT + 58}" y="{row + 4}">{name}</text>'
