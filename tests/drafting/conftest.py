import pytest

from epiaudit.drafting.draft import draft


@pytest.fixture
def drafted(tmp_path):
    """Drafts a LaTeX file made of the given parts."""

    def of(*parts):
        path = tmp_path / "paper.tex"
        path.write_text("\n".join(parts), "utf-8")
        return draft(path)

    return of
