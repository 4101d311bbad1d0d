"""What only drawing a page tells: how tall a big sign is, and how a region looks."""

import ctypes
import io
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import pypdfium2
from pdfminer.pdftypes import PDFStream, resolve1
from PIL import Image

from epiaudit.read.files import refuse
from epiaudit.read.manuscript.pdf.atoms import AXIS, Atom, Box, Page

MAY_GROW = frozenset([*"()[]{}|", r"\surd "])
CROP_MARGIN = 4
CROP_SCALE = 2.0
MAX_CROP_SIDE = 1400
GREY_LEVELS = 16
LARGEST_DOT = 2.2
MAX_MASK_PIXELS = 200_000


def measure_big_signs(document: pypdfium2.PdfDocument, page: Page) -> None:
    """Give brackets, roots and sums the extent of their ink, which fonts hang as they please."""
    signs = [atom for atom in page.atoms if atom.style == "big" or atom.text in MAY_GROW]
    if not signs:
        return
    usual_size = Counter(atom.size for atom in page.atoms).most_common(1)[0][0]
    sheet = document[page.number - 1]
    page_left, _, _, page_top = sheet.get_bbox()
    text = sheet.get_textpage()
    x, y = ctypes.c_double(), ctypes.c_double()
    origins: dict[int, list[tuple[float, float, int]]] = {}
    for index in range(text.count_chars()):
        pypdfium2.raw.FPDFText_GetCharOrigin(text, index, x, y)
        left = x.value - page_left
        origins.setdefault(round(left), []).append((left, page_top - y.value, index))
    for sign in signs:
        extent = None
        for step in (-1, 0, 1):
            for left, baseline, index in origins.get(round(sign.left) + step, []):
                if abs(left - sign.left) < 0.1 and abs(baseline - sign.baseline) < 0.1:
                    _, bottom, _, top = text.get_charbox(index)
                    if top - bottom > 1:
                        extent = page_top - top, page_top - bottom
        if sign.style != "big" and sign.text != r"\surd " and not _has_grown(sign, extent):
            continue
        # Repeated pieces are missing from the drawn text; TeX's hang below their origin.
        sign.top, sign.bottom = extent or (sign.baseline, sign.baseline + 0.6 * sign.size)
        sign.style = "big"
        # Equation editors make a big sign from a larger type size.
        sign.size = usual_size if sign.size > 1.2 * usual_size else sign.size
        sign.baseline = sign.level + AXIS * sign.size
    text.close()
    sheet.close()


def _has_grown(sign: Atom, extent: tuple[float, float] | None) -> bool:
    """Unicode fonts give a bracket of any height the same character."""
    if extent is None:
        return False
    top, bottom = extent
    return bottom - top > 1.3 * sign.size or abs((top + bottom) / 2 - sign.axis) > 0.3 * sign.size


def dot_in(picture: PDFStream, box: Box) -> Box | None:
    """Where the ink is, if the picture is a single dot: word processors export accents so."""
    mask = resolve1(picture.get("SMask"))
    if not isinstance(mask, PDFStream) or mask.get("BitsPerComponent") not in (1, 8):
        return None
    width, height = resolve1(mask["Width"]), resolve1(mask["Height"])
    mode, row_bytes = ("L", width) if mask["BitsPerComponent"] == 8 else ("1", (width + 7) // 8)
    if width * height > MAX_MASK_PIXELS or len(mask.get_data()) != row_bytes * height:
        return None
    ink = Image.frombytes(mode, (width, height), mask.get_data()).getbbox()
    if ink is None:
        return None
    across, down = (box[2] - box[0]) / width, (box[3] - box[1]) / height
    left, right = box[0] + ink[0] * across, box[0] + ink[2] * across
    top, bottom = box[1] + ink[1] * down, box[1] + ink[3] * down
    return (left, top, right, bottom) if max(right - left, bottom - top) < LARGEST_DOT else None


def crops(path: Path, regions: Sequence[tuple[int, Box]]) -> list[bytes]:
    """A small grey PNG of each box, given with its page's number."""
    try:
        with pypdfium2.PdfDocument(path) as document:
            sheets = {number: document[number - 1] for number in {page for page, _ in regions}}
            return [_crop(sheets[number], box) for number, box in regions]
    except (pypdfium2.PdfiumError, OSError):
        raise refuse(path, None, "the PDF's pages cannot be drawn") from None


def _crop(sheet: pypdfium2.PdfPage, box: Box) -> bytes:
    width, height = sheet.get_size()
    left = min(max(box[0] - CROP_MARGIN, 0), width - CROP_MARGIN)
    top = min(max(box[1] - CROP_MARGIN, 0), height - CROP_MARGIN)
    right = min(max(box[2], left) + CROP_MARGIN, width)
    bottom = min(max(box[3], top) + CROP_MARGIN, height)
    scale = min(CROP_SCALE, MAX_CROP_SIDE / max(right - left, bottom - top))
    cut = (left, height - bottom, width - right, top)
    picture = sheet.render(scale=scale, crop=cut, grayscale=True, draw_annots=False).to_pil()
    png = io.BytesIO()
    picture.convert("L").quantize(GREY_LEVELS).save(png, "PNG", optimize=True)
    return png.getvalue()
