"""The pages of a PDF as PDFium reads them, in millimetres from the lower left corner."""

import ctypes
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

MM = 25.4 / 72
CAP_HEIGHT = 0.714  # Of Noto Sans, in em: the OS/2 table's sCapHeight.


@dataclass
class Letter:
    text: str
    box: tuple  # Its ink: left, bottom, right, top.
    size: float  # The em.
    baseline: tuple  # Letters of one line share it.

    @property
    def centre(self):
        return (self.box[0] + self.box[2]) / 2, (self.box[1] + self.box[3]) / 2


class Page:
    def __init__(self, document, index):
        self.page = document[index]
        self.number = document.get_page_label(index)
        self.size = tuple(MM * side for side in self.page.get_size())
        self.characters = self.page.get_textpage()
        self.text = " ".join(self.characters.get_text_range().split())

    @cached_property
    def letters(self):
        letters, matrix, x, y = [], raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
        for i in range(self.characters.count_chars()):
            text = chr(raw.FPDFText_GetUnicode(self.characters, i))
            if text.isspace():
                continue
            raw.FPDFText_GetMatrix(self.characters, i, matrix)
            raw.FPDFText_GetCharOrigin(self.characters, i, x, y)
            size = MM * raw.FPDFText_GetFontSize(self.characters, i) * math.hypot(matrix.a, matrix.b)
            baseline = ("x", round(x.value, 1)) if abs(matrix.b) > abs(matrix.a) else ("y", round(y.value, 1))
            letters.append(Letter(text, tuple(MM * edge for edge in self.characters.get_charbox(i)), size, baseline))
        return letters

    def find(self, words):
        """The middle of each place where `words` stand."""
        search, places = self.characters.search(words, match_case=True, match_whole_word=True), []
        while found := search.get_next():
            boxes = np.array([self.characters.get_charbox(found[0] + i) for i in (0, found[1] - 1)])
            places.append(MM * boxes.reshape(4, 2).mean(axis=0))
        return places

    @cached_property
    def filled(self):
        """The corners of each filled polygon."""
        polygons, mode, stroke, x, y = [], ctypes.c_int(), ctypes.c_int(), ctypes.c_float(), ctypes.c_float()
        for path in self.page.get_objects([raw.FPDF_PAGEOBJ_PATH]):
            raw.FPDFPath_GetDrawMode(path, mode, stroke)
            matrix = path.get_matrix()
            for i in range(raw.FPDFPath_CountSegments(path) if mode.value else 0):
                segment = raw.FPDFPath_GetPathSegment(path, i)
                raw.FPDFPathSegment_GetPoint(segment, x, y)
                if raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
                    polygons.append([])
                point = matrix.on_point(x.value, y.value)
                if point not in polygons[-1]:
                    polygons[-1].append(point)
        return [MM * np.array(polygon) for polygon in polygons if len(polygon) > 2]

    def grey(self, dots_a_millimetre, with_text=True):
        """As a black-and-white printer sees it: rows from the bottom, 0 to 255."""
        texts = [] if with_text else list(self.page.get_objects([raw.FPDF_PAGEOBJ_TEXT]))
        for text in texts:
            raw.FPDFPageObj_SetIsActive(text, False)
        picture = self.page.render(scale=dots_a_millimetre * MM, grayscale=True).to_numpy().copy()
        for text in texts:
            raw.FPDFPageObj_SetIsActive(text, True)
        return picture.reshape(picture.shape[:2])[::-1]


def pages_of(out):
    """{sheet number: page}"""
    document = pdfium.PdfDocument(out / "drawings.pdf")
    return {page.number: page for page in (Page(document, index) for index in range(len(document)))}
