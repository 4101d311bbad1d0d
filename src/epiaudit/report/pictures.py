"""Figures as inline SVG. Colours come from the page's style sheet."""

from collections.abc import Collection
from functools import lru_cache

from markupsafe import Markup

from epiaudit.results import Figure, FlowFigure


# Several findings may show one picture, each under its own caption.
@lru_cache(maxsize=32)
def _drawn(figure: Figure, names: frozenset[str]) -> tuple[str, float, float]:
    """The SVG's content, and its size. Each library is imported only if it is needed."""
    if isinstance(figure, FlowFigure):
        from epiaudit.report.diagram import draw

        return draw(figure)
    from epiaudit.report.plots import plot

    return plot(figure, names)


def picture(figure: Figure, names: Collection[str] = ()) -> Markup:
    """`names` are typeset where a label has them."""
    body, width, height = _drawn(figure.model_copy(update={"caption": ""}), frozenset(names))
    frame = '<svg class="{}" viewBox="0 0 {:.0f} {:.0f}" style="max-width:{:.0f}px" role="img" aria-label="{}">{}</svg>'
    return Markup(frame).format(
        figure.type, width, height, 1.3 * width, figure.caption, Markup(body)
    )
