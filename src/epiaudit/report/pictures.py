"""Figures as inline SVG. Colours come from the page's style sheet."""

import math
from collections.abc import Callable, Sequence

from markupsafe import Markup, escape

from epiaudit.results import BarFigure, Figure, FlowFigure, LineFigure, PlaneFigure

WIDTH, HEIGHT, LEFT, RIGHT = 640, 260, 70, 520
MAX_LABEL = 23
Scale = Callable[[float], float]


def _scale(values: Sequence[float], start: float, end: float) -> tuple[Scale, float, float]:
    low, high = min([0.0, *values]), max([0.0, *values])
    high = high if high > low else low + 1
    return (lambda v: round(start + (v - low) / (high - low) * (end - start), 1)), low, high


def _text(x: float, y: float, words: object, anchor: str = "middle", style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" class="{style}">{escape(words)}</text>'


def _axes(
    xs: Sequence[float], ys: Sequence[float], x_label: str, y_label: str
) -> tuple[Scale, Scale, list[str]]:
    (x, x_low, x_high), (y, y_low, y_high) = _scale(xs, LEFT, RIGHT), _scale(ys, HEIGHT - 40, 24)
    parts = [f'<path class="axis" d="M{LEFT} {y(0)}H{RIGHT}M{x(0)} 24V{HEIGHT - 40}"/>']
    parts += [_text(x(v), HEIGHT - 20, f"{float(f'{v:.3g}'):g}") for v in (x_low, x_high)]
    parts += [_text(LEFT - 8, y(v) + 4, f"{float(f'{v:.3g}'):g}", "end") for v in (y_low, y_high)]
    return x, y, [*parts, _text((LEFT + RIGHT) / 2, HEIGHT - 12, x_label), _text(LEFT, 12, y_label)]


def _lines(figure: LineFigure) -> tuple[list[str], int]:
    xs, ys = ([v for s in figure.series for v in getattr(s, axis)] for axis in "xy")
    x, y, parts = _axes(xs, ys, figure.x_label, figure.y_label)
    for k, line in enumerate(figure.series):
        points = " ".join(f"{x(a)},{y(b)}" for a, b in zip(line.x, line.y, strict=True))
        # Past five lines the colours repeat, so dots tell those apart.
        dashes = "7 4" if line.style == "dashed" else "2 3" if k // 5 % 2 else "none"
        style = f'class="line c{k % 5}" stroke-dasharray="{dashes}"'
        left, top = LEFT + 190 * (k % 3), HEIGHT + 4 + 18 * (k // 3)
        label = line.label if len(line.label) <= MAX_LABEL else f"{line.label[: MAX_LABEL - 1]}…"
        parts += [
            f'<polyline {style} points="{points}"/>',
            f'<path {style} d="M{left} {top}h24"/>',
            _text(left + 30, top + 4, label, "start"),
        ]
    return parts, HEIGHT + 18 * math.ceil(len(figure.series) / 3)


def _plane(figure: PlaneFigure) -> tuple[list[str], int]:
    points = [*figure.derived, *figure.printed]
    tall = max(abs(b) for _, b in points) or 1.0
    x, y, parts = _axes([a for a, _ in points], [-tall, tall], "real part", "imaginary part")
    parts += [f'<circle class="line c0" cx="{x(a)}" cy="{y(b)}" r="6"/>' for a, b in figure.derived]
    parts += [
        f'<path class="line c1" d="M{x(a) - 4} {y(b) - 4}l8 8m0 -8l-8 8"/>'
        for a, b in figure.printed
    ]
    legend = ["○ derived", *["× printed"] * bool(figure.printed)]
    return parts + [
        _text(RIGHT + 24, 30 + 18 * k, words, "start") for k, words in enumerate(legend)
    ], HEIGHT


def _bars(figure: BarFigure) -> tuple[list[str], int]:
    x, _, _ = _scale([v for v in (*figure.printed, *figure.derived) if v is not None], 150, RIGHT)
    height = 30 * len(figure.labels) + 30
    parts = [
        _text(WIDTH / 2, 14, "outline: printed · solid: derived"),
        f'<path class="axis" d="M{x(0)} 22V{height}"/>',
    ]
    for k, label in enumerate(figure.labels):
        parts.append(_text(4, 42 + 30 * k, label, "start"))
        for top, value, style in (
            (26, figure.printed[k], "line c4"),
            (38, figure.derived[k], "solid"),
        ):
            if value is not None:
                left, right = sorted((x(0), x(value)))
                parts.append(
                    f'<rect class="{style}" x="{left}" '
                    f'y="{top + 30 * k}" width="{right - left:.1f}" height="9"/>'
                )
                parts.append(_text(right + 5, top + 30 * k + 9, f"{value:.3g}", "start", "small"))
    return parts, height


def _arrow(a: complex, b: complex, title: str, style: str) -> str:
    side = (b - a) / abs(b - a) * 9
    head = "".join(
        f"M{b.real:.0f} {b.imag:.0f}L{p.real:.0f} {p.imag:.0f}"
        for p in (b - side * (1 + 0.4j), b - side * (1 - 0.4j))
    )
    shaft = f"M{a.real:.0f} {a.imag:.0f}L{b.real:.0f} {b.imag:.0f}"
    return f'<path class="flow {style}" d="{shaft}{head}"><title>{escape(title)}</title></path>'


def _flows(figure: FlowFigure) -> tuple[list[str], int]:
    centre, n = complex(WIDTH / 2, 190), len(figure.states)
    angles = (math.pi + 2 * math.pi * k / n for k in range(n))
    places = {
        s: centre + complex(230 * math.cos(a), 130 * math.sin(a))
        for s, a in zip(figure.states, angles, strict=True)
    }
    parts = []
    for flow in figure.flows:
        inner = places[flow.source or flow.target or ""]
        outward = (inner - centre) / abs(inner - centre)
        a = places[flow.source] if flow.source else inner + 78 * outward * (1 + 0.4j)
        b = places[flow.target] if flow.target else inner + 78 * outward
        step = (b - a) / abs(b - a)
        style = "stray" if flow.unbalanced else ""
        parts.append(_arrow(a + step * (23 + 3j), b - step * (24 - 3j), flow.rate, style))
    for state, place in places.items():
        style = "node infected" if state in figure.infected else "node"
        parts.append(
            f'<circle class="{style}" cx="{place.real:.0f}" cy="{place.imag:.0f}" r="21"/>'
        )
        parts.append(_text(place.real, place.imag + 4, state))
    return parts, 380


def picture(figure: Figure) -> Markup:
    draw = {"lines": _lines, "plane": _plane, "bars": _bars, "flows": _flows}[figure.type]
    parts, height = draw(figure)  # type: ignore[operator]
    return Markup(
        f'<svg viewBox="0 0 {WIDTH} {height}" role="img" aria-label="{escape(figure.caption)}">{"".join(parts)}</svg>'
    )
