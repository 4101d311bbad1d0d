"""The flow diagram. Graphviz's dot lays it out, from boxes whose sizes depend on no font."""

from collections.abc import Iterable

import pygraphviz
from markupsafe import escape

from epiaudit.report.prose import lettered, svg_text
from epiaudit.results import Flow, FlowFigure

LETTER, LINE, MARGIN = 8, 18, 8
MAX_LABEL = 34
MAX_WIDTH = 440  # a wider diagram runs down the page, so that it can be read on a phone


def _width(formula: str) -> int:
    return LETTER * len(lettered(formula).replace("·", "").replace("_", "").replace(" ", "")) + 12


def _label(flow: Flow) -> str:
    return flow.rate if _width(flow.rate) <= LETTER * MAX_LABEL else "…"


def _laid_out(figure: FlowFigure, direction: str) -> pygraphviz.AGraph:
    graph = pygraphviz.AGraph(
        directed=True, strict=False, rankdir=direction, nodesep=0.15, ranksep=0.18
    )
    for k, state in enumerate(figure.states):
        size = {"width": max(_width(state) + 8, 36) / 72, "height": 30 / 72}
        graph.add_node(f"s{k}", label="", shape="box", fixedsize="true", **size)
    nodes = {state: f"s{k}" for k, state in enumerate(figure.states)}
    for k, flow in enumerate(figure.flows):
        source, target = (nodes.get(end or "", f"end{k}") for end in (flow.source, flow.target))
        if None in (flow.source, flow.target):
            graph.add_node(f"end{k}", label="", shape="point", width=0.02)
        extent = f'WIDTH="{_width(_label(flow))}" HEIGHT="{LINE}"'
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
    words = svg_text(f"${formula}$") if formula != "…" else formula
    return (
        f'<text x="{point.real:.1f}" y="{point.imag + 4:.1f}" text-anchor="middle">{words}</text>'
    )


def _arrow(flow: Flow, edge: pygraphviz.Edge, height: float) -> str:
    tip, start, *curve = _points(edge.attr["pos"].replace("\\\n", "").split(), height)
    back = (curve[-1] - tip) / (abs(curve[-1] - tip) or 1) * 8
    head = " L".join(map(_at, (tip, tip + back * (1 + 0.35j), tip + back * (1 - 0.35j))))
    style = "stray" if flow.unbalanced else "" if flow.is_transfer else "produced"
    return (
        f'<g class="flow {style}"><title>{escape(flow.rate)}</title>'
        f'<path d="M{_at(start)} C{" ".join(map(_at, curve))}"/><path class="head" d="M{head}Z"/>'
        f"{_text(_points([edge.attr['lp']], height)[0], _label(flow))}</g>"
    )


def _size(graph: pygraphviz.AGraph) -> tuple[float, float]:
    _, _, width, height = map(float, graph.graph_attr["bb"].split(","))
    return width, height


def draw(figure: FlowFigure) -> tuple[str, float, float]:
    """The SVG's content, and its size."""
    graph = _laid_out(figure, "LR")
    if _size(graph)[0] > MAX_WIDTH:
        graph = _laid_out(figure, "TB")
    width, height = _size(graph)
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
