"""Figures as inline SVG. Colours come from the page's style sheet."""

from collections.abc import Collection

from markupsafe import Markup

from epiaudit.results import Figure, FlowFigure


def picture(figure: Figure, names: Collection[str] = ()) -> Markup:
    """`names` are typeset where a label has them. Each library is imported only if it is needed."""
    if isinstance(figure, FlowFigure):
        from epiaudit.report.diagram import draw

        body, width, height = draw(figure)
    else:
        from epiaudit.report.plots import plot

        body, width, height = plot(figure, names)
    frame = '<svg class="{}" viewBox="0 0 {:.0f} {:.0f}" style="max-width:{:.0f}px" role="img" aria-label="{}">{}</svg>'
    return Markup(frame).format(
        figure.type, width, height, 1.3 * width, figure.caption, Markup(body)
    )
