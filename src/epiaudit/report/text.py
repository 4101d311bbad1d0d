"""A model's derived results for a terminal, or for pasting into LaTeX."""

from epiaudit.report.mathematics import as_latex, shown_latex
from epiaudit.results import ModelSummary, Shown


def _plain(shown: Shown) -> str:
    lines = [shown.formula or shown.text, *(f"[{', '.join(row)}]" for row in shown.matrix or ())]
    lines += [f"  where {name} = {value}" for name, value in shown.named.items()]
    return "\n  ".join(filter(None, lines))


def derived_text(model: ModelSummary, latex: bool) -> str:
    comment = "% " if latex else ""
    lines = [comment + note for note in model.notes]
    for result in model.derived:
        lines += ["", comment + result.title]
        items = {"": result.shown} if result.shown else result.entries
        for name, shown in items.items():
            if latex and not shown.text:
                left = f"{as_latex(name)} = " if name else ""
                lines.append(f"\\[ {left}{shown_latex(shown)} \\]")
            else:
                left = f"{name} = " if name else ""
                lines.append(f"{comment}  {left}{_plain(shown)}")
        if result.name == "r0" and model.r0_value is not None:
            lines.append(f"{comment}  = {model.r0_value:.6g} at the given values")
        if result.remark:
            lines.append(f"{comment}  {result.remark}")
    return "\n".join(lines).strip()
