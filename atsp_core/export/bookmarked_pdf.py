"""A PDF of many pages with bookmarks, for which matplotlib has no call of its own."""

from dataclasses import dataclass, field
from typing import Any, BinaryIO, Self

from matplotlib.backends.backend_pdf import Name, PdfFile, RendererPdf

from atsp_core.export.image import PDF_METADATA
from atsp_core.export.pen import DPI, Pen
from atsp_core.model.graph import Point


@dataclass
class _Bookmark:
    title: str
    page: Any
    children: list["_Bookmark"] = field(default_factory=list)


class BookmarkedPdf:
    def __init__(self, out: BinaryIO, title: str, size: Point) -> None:
        """`size` is that of a page, in points."""
        self._file, self._size = PdfFile(out, {**PDF_METADATA, "Title": title}), size
        self._renderer: RendererPdf | None = None
        self._bookmarks: list[_Bookmark] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        file = self._file
        self._end_page()
        outlines = file.reserveObject()
        file.writeObject(outlines, {"Type": Name("Outlines"), **self._write_level(self._bookmarks, outlines)})
        # This replaces the catalog that the file began with.
        file.writeObject(file.rootObject, {"Type": Name("Catalog"), "Pages": file.pagesObject, "Outlines": outlines})
        file.finalize()
        file.close()

    @property
    def page_count(self) -> int:
        return len(self._file.pageList)

    def new_page(self) -> Pen:
        self._end_page()
        width, height = (side / 72 for side in self._size)
        self._file.newPage(width, height)
        self._renderer = RendererPdf(self._file, DPI, height, width)
        return Pen(self._renderer, self._size[1])

    def bookmark(self, title: str, under: str = "") -> None:
        """Of the present page. Those in a row that are `under` one heading are its children."""
        page, level = self._file.pageList[-1], self._bookmarks
        if under:
            if not level or level[-1].title != under:
                level.append(_Bookmark(under, page))
            level = level[-1].children
        level.append(_Bookmark(title, page))

    def _end_page(self) -> None:
        if self._renderer:
            self._renderer.finalize()
            self._file.endStream()

    def _write_level(self, bookmarks: list[_Bookmark], parent: Any) -> dict[str, Any]:
        """Returns the entries by which their parent refers to them. See section 12.3.3 of the PDF standard."""
        references = [self._file.reserveObject() for _ in bookmarks]
        for k, bookmark in enumerate(bookmarks):
            entries = {"Title": str(bookmark.title), "Parent": parent, "Dest": [bookmark.page, Name("Fit")]}
            if k > 0:
                entries["Prev"] = references[k - 1]
            if k + 1 < len(references):
                entries["Next"] = references[k + 1]
            if bookmark.children:
                entries |= self._write_level(bookmark.children, references[k])
                entries["Count"] = -len(bookmark.children)  # negative: folded up
            self._file.writeObject(references[k], entries)
        return {"First": references[0], "Last": references[-1], "Count": len(references)} if references else {}
