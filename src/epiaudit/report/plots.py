"""Plots, by Matplotlib. Its colours and labels are stand-ins, replaced in the SVG by the page's own."""

import io
import logging
import math
import re
import warnings
from collections.abc import Collection
from typing import Any

# On its first import Matplotlib says that it is building a cache of fonts.
logging.getLogger("matplotlib").setLevel(logging.ERROR)

import matplotlib  # noqa: E402
from matplotlib.figure import Figure  # noqa: E402
from matplotlib.layout_engine import ConstrainedLayoutEngine  # noqa: E402
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator  # noqa: E402

from epiaudit.report.prose import in_letters, svg_text  # noqa: E402
from epiaudit.results import BarFigure, LineFigure, PlaneFigure  # noqa: E402

WIDTH, HEIGHT, MAX_LABEL = 400, 230, 36
COLOURS = {
    name: f"#0000{k + 1:02x}"
    for k, name in enumerate(
        ("supported", "refuted", "confirmed", "undecided", "ink", "soft", "rule")
    )
}
SERIES = list(COLOURS.values())[:5]
STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "epiaudit",
    "font.size": 11,
    "text.parse_math": False,
    **dict.fromkeys(("axes.spines.top", "axes.spines.right", "legend.frameon"), False),
    **dict.fromkeys(("text.color", "axes.labelcolor"), COLOURS["ink"]),
    **dict.fromkeys(("axes.edgecolor", "xtick.color", "ytick.color"), COLOURS["soft"]),
}
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def _number(value: float, _: object = None, digits: int = 6) -> str:
    text = f"{float(f'{value:.{digits}g}') + 0:g}"
    if value and not 1e-3 <= abs(value) < 1e6:
        mantissa, power = f"{value:.{digits - 1}e}".split("e")
        text = f"{float(mantissa):g}×10{str(int(power)).translate(_RAISED)}"
        text = re.sub(r"^(-?)1×", r"\1", text)
    return text.replace("-", "−")


class _Canvas:
    def __init__(self, names: Collection[str], height: float = HEIGHT) -> None:
        self.names, self.height = names, height
        self.labels: list[str] = []
        self.figure = Figure(figsize=(WIDTH / 72, height / 72), layout="constrained")
        self.axes = self.figure.add_subplot()
        for axis in (self.axes.xaxis, self.axes.yaxis):
            axis.set_major_locator(MaxNLocator(5))
            axis.set_major_formatter(FuncFormatter(_number))

    def label(self, text: str) -> str:
        """A stand-in about as wide as the typeset text."""
        text = text if len(text) <= MAX_LABEL else f"{text[: MAX_LABEL - 1]}…"
        self.labels.append(text)
        if not text:
            return ""
        return f"@{len(self.labels) - 1}".ljust(len(in_letters(text, self.names)), "n")

    def legend(self, columns: int) -> None:
        self.figure.legend(
            loc="outside upper center", ncols=columns, handlelength=1.6, columnspacing=1
        )

    def svg(self) -> tuple[str, float, float]:
        for artist in self.axes.get_children():
            artist.set_clip_on(False)
        text = io.StringIO()
        with warnings.catch_warnings(action="ignore"):  # of glyphs, which the browser will find
            # Left to `savefig`, the layout would cost a second drawing.
            ConstrainedLayoutEngine().execute(self.figure)
            self.figure.set_layout_engine(None)
            self.figure.savefig(text, format="svg", transparent=True)
        body = text.getvalue()
        body = body[body.index('<g id="figure_1">') : body.rindex("</svg>")]
        for name, stand_in in COLOURS.items():
            body = body.replace(stand_in, f"var(--{name})")
        body = re.sub(
            r' id="(?:[a-z][a-z._]*(?:2d)?_\d+)"|font-family: [^;"]*;? ?|\s*\n\s*', " ", body
        )
        body = re.sub(
            r">@(\d+)n*<", lambda m: f">{svg_text(self.labels[int(m[1])], self.names)}<", body
        )
        return body, WIDTH, self.height


def _lines(figure: LineFigure, names: Collection[str]) -> _Canvas:
    labels = list(dict.fromkeys(line.label for line in figure.series))
    columns = max(1, 50 // (max(map(len, labels)) + 7))
    legend_rows = math.ceil(len(labels) / columns) if len(labels) > 1 else 0
    canvas = _Canvas(names, HEIGHT + 18 * legend_rows)
    named = set()
    for line in figure.series:
        k = labels.index(line.label)
        # Past five lines the colours repeat, so dashes tell those apart.
        dashes = "--" if line.style == "dashed" else ("-", ":", "-.", "--")[k // 5 % 4]
        label = "" if line.label in named else canvas.label(line.label)
        canvas.axes.plot(line.x, line.y, linestyle=dashes, color=SERIES[k % 5], label=label)
        named.add(line.label)
    canvas.axes.set(xlabel=canvas.label(figure.x_label), ylabel=canvas.label(figure.y_label))
    if legend_rows:
        canvas.legend(columns)
    return canvas


def _spread_out(axes: Any, side: str, values: list[float], smallest: float) -> bool:
    """Linear up to the value that matters and logarithmic past it, if the others would hide it."""
    largest = max(map(abs, values))
    if not 0 < 30 * smallest < largest:
        return False
    low, high = math.floor(math.log10(smallest)), math.ceil(math.log10(largest))
    getattr(axes, f"set_{side}scale")("symlog", linthresh=10.0**low)
    has_both_signs = min(values) * max(values) < 0
    most_ticks = 2 if has_both_signs and side == "y" else 4
    ticks = [0.0]
    for power in range(high, low, -math.ceil((high - low + 1) / most_ticks)):
        size = 10.0**power
        ticks += [sign * size for sign in (-1, 1) if any(sign * v > size / 10 for v in values)]
    if max(ticks) == 0 < max(values):
        ticks.append(10.0**low)
    axis = getattr(axes, f"{side}axis")
    axis.set_ticks(ticks)
    axis.set_major_formatter(FuncFormatter(_number))
    axis.set_minor_locator(NullLocator())
    return True


def _plane(figure: PlaneFigure, names: Collection[str]) -> _Canvas:
    canvas = _Canvas(names, HEIGHT + 24)
    # The midpoint of a ball around zero would stretch a logarithmic axis past what floats hold.
    noise = 1e-30 * max(abs(part) for point in figure.derived for part in point)
    derived = [tuple(part * (abs(part) > noise) for part in point) for point in figure.derived]
    axes, (real, imaginary) = canvas.axes, max(derived)
    xs, ys = map(list, zip(*derived, *figure.printed, strict=True))
    is_spread = _spread_out(axes, "x", xs, abs(real))
    is_tall = _spread_out(axes, "y", ys, abs(imaginary))
    axes.axvline(0, color=COLOURS["soft"], linewidth=0.8)
    axes.axhline(0, color=COLOURS["rule"], linewidth=0.8, zorder=0)
    axes.plot(
        *zip(*derived, strict=True),
        "o",
        fillstyle="none",
        markersize=8,
        color=SERIES[0],
        label="derived",
    )
    lead = _number(real, digits=3)
    if imaginary:
        lead += f" ± {_number(abs(imaginary), digits=3)}i"
    axes.plot([real] * 2, [imaginary, -imaginary], "o", color=SERIES[0], label=f"leading: {lead}")
    if figure.printed:
        axes.plot(*zip(*figure.printed, strict=True), "x", color=SERIES[1], label="printed")
    if not any(ys):
        axes.set(ylim=(-1, 1), yticks=[-1, 0, 1])
    axes.margins(0.08)
    axes.set(
        xlabel="real part (log scale)" if is_spread else "real part",
        ylabel="imaginary part (log)" if is_tall else "imaginary part",
    )
    canvas.legend(3 if len(lead) < 12 else 2)
    return canvas


def _bars(figure: BarFigure, names: Collection[str]) -> _Canvas:
    canvas = _Canvas([*names, *figure.labels], 80 + 19 * len(figure.labels))
    axes, rows = canvas.axes, range(len(figure.labels))
    for shift, values, label, colour in (
        (-0.2, figure.printed, "printed", "undecided"),
        (0.2, figure.derived, "derived", "supported"),
    ):
        known = [
            (row + shift, value)
            for row, value in zip(rows, values, strict=True)
            if value is not None
        ]
        axes.barh(
            [y for y, _ in known], [x for _, x in known], 0.38, color=COLOURS[colour], label=label
        )
    axes.axvline(0, color=COLOURS["soft"], linewidth=0.8)
    axes.set_yticks(rows, [canvas.label(f"${name}$") for name in figure.labels])
    axes.set(ylim=(len(rows) - 0.4, -0.6), xlabel="index")
    canvas.legend(2)
    return canvas


def plot(
    figure: LineFigure | BarFigure | PlaneFigure, names: Collection[str]
) -> tuple[str, float, float]:
    """The SVG's content, and its size. The user's own Matplotlib settings have no say."""
    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with matplotlib.rc_context(defaults | STYLE):
        match figure:
            case LineFigure():
                return _lines(figure, names).svg()
            case PlaneFigure():
                return _plane(figure, names).svg()
        return _bars(figure, names).svg()
