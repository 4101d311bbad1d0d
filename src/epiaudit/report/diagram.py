"""The flow diagram. Graphviz's dot lays it out, from boxes whose sizes depend on no font."""

import re
from collections.abc import Iterable

import pygraphviz
from markupsafe import escape

from epiaudit.report.prose import lettered, svg_formula
from epiaudit.results import Flow, FlowFigure

LETTER, LINE, MARGIN = 8, 18, 8
WIDEST_LINE, MAX_LINES = 14, 5


def _width(formula: str) -> int:
    letters = lettered(formula).replace("·", "").replace("_", "")
    return round(LETTER * (len(letters) - letters.count(" ") / 2)) + 16


def _lines(flow: Flow) -> list[str]:
    """Its rate, broken before a plus or a minus where it is long. The arrow's tooltip has it whole."""
    lines = [""]
    # A short bracket is kept whole.
    for piece in re.split(r"(?= [-+] (?![^(]{0,4}\)))", flow.rate):
        if lines[-1] and _width(lines[-1] + piece) > LETTER * WIDEST_LINE:
            lines.append("")
        lines[-1] += piece
    fits = len(lines) <= MAX_LINES and max(map(_width, lines)) <= 2 * LETTER * WIDEST_LINE
    return lines if fits else ["…"]


def _laid_out(figure: FlowFigure) -> pygraphviz.AGraph:
    """Down the page, so that each rate stands beside its arrow and a phone can show it."""
    graph = pygraphviz.AGraph(directed=True, strict=False, nodesep=0.25, ranksep=0.18)
    for k, state in enumerate(figure.states):
        size = {"width": max(_width(state) + 8, 36) / 72, "height": 30 / 72}
        graph.add_node(f"s{k}", label="", shape="box", fixedsize="true", **size)
    nodes = {state: f"s{k}" for k, state in enumerate(figure.states)}
    for k, flow in enumerate(figure.flows):
        source, target = (nodes.get(end or "", f"end{k}") for end in (flow.source, flow.target))
        if None in (flow.source, flow.target):
            graph.add_node(f"end{k}", label="", shape="point", width=0.02)
        lines = _lines(flow)
        extent = f'WIDTH="{max(map(_width, lines))}" HEIGHT="{LINE * len(lines)}"'
        box = f'<<TABLE FIXEDSIZE="TRUE" BORDER="0" {extent}><TR><TD></TD></TR></TABLE>>'
        # The main chain is kept straight, and deaths hang off it.
        weight = 1 if flow.target is None else 6
        graph.add_edge(source, target, key=str(k), label=box, weight=weight, arrowsize=0.7)
    graph.layout("dot")
    return graph


def _points(words: Iterable[str], height: float) -> list[complex]:
    pairs = (word.removeprefix("e,").split(",") for word in words)
    return [complex(float(x) + MARGIN, height - float(y) + MARGIN) for x, y in pairs]


def _at(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


def _text(point: complex, formula: str) -> str:
    words = svg_formula(formula)
    return (
        f'<text x="{point.real:.1f}" y="{point.imag + 4:.1f}" text-anchor="middle">{words}</text>'
    )


def _arrow(flow: Flow, edge: pygraphviz.Edge, height: float) -> str:
    tip, start, *curve = _points(edge.attr["pos"].replace("\\\n", "").split(), height)
    back = (curve[-1] - tip) / (abs(curve[-1] - tip) or 1) * 8
    head = " L".join(map(_at, (tip, tip + back * (1 + 0.35j), tip + back * (1 - 0.35j))))
    lines, (middle,) = _lines(flow), _points([edge.attr["lp"]], height)
    label = "".join(
        _text(middle + 1j * LINE * (k - (len(lines) - 1) / 2), line) for k, line in enumerate(lines)
    )
    style = "stray" if flow.unbalanced else "" if flow.is_transfer else "produced"
    return (
        f'<g class="flow {style}"><title>{escape(flow.rate)}</title>'
        f'<path d="M{_at(start)} C{" ".join(map(_at, curve))}"/><path class="head" d="M{head}Z"/>'
        f"{label}</g>"
    )


def draw(figure: FlowFigure) -> tuple[str, float, float]:
    """The SVG's content, and its size."""
    graph = _laid_out(figure)
    _, _, width, height = map(float, graph.graph_attr["bb"].split(","))
    edges = {int(edge.key): edge for edge in graph.edges()}
    parts = [_arrow(flow, edges[k], height) for k, flow in enumerate(figure.flows)]
    for k, state in enumerate(figure.states):
        node = graph.get_node(f"s{k}")
        (centre,), wide = _points([node.attr["pos"]], height), 72 * float(node.attr["width"])
        style = "node infected" if state in figure.infected else "node"
        corner = f'x="{centre.real - wide / 2:.1f}" y="{centre.imag - 15:.1f}"'
        parts += [
            f'<rect class="{style}" {corner} width="{wide:.1f}" height="30" rx="5"/>',
            _text(centre, state),
        ]
    return "".join(parts), width + 2 * MARGIN, height + 2 * MARGIN
