"""Documents and their pages."""

from __future__ import annotations

import ctypes
import os
from collections.abc import Iterable, Iterator, Sequence
from ctypes import byref, c_int, c_size_t, c_void_p
from typing import IO, Any, Callable, NamedTuple, Union, overload

from ._call import Call, encode
from ._errors import ArgumentError
from ._library import Box, Handle, NameFunction, Timing, each, library, text
from ._pixels import Pixels

Path = Union[str, "os.PathLike[str]"]
Source = Union[Path, bytes, bytearray, memoryview, IO[bytes]]
Destination = Union[Path, IO[bytes]]


class Animation(NamedTuple):
    """What `animate=True` would write. Times are in seconds; a still page has one frame."""

    start: float
    duration: float
    fps: float
    frame_count: int
    is_endless: bool


def _take_block(call: Call, function: Callable[..., int], *arguments: object) -> bytes:
    """Run a function whose last parameters take a block and its size, and return a copy."""
    data, size = c_void_p(), c_size_t()
    try:
        call.run(function, *arguments, byref(data), byref(size))
        return bytes((ctypes.c_char * size.value).from_address(data.value)) if data.value else b""
    finally:
        library.rastrum_free(data)


def _with_format(file: IO[bytes], settings: dict[str, Any]) -> dict[str, Any]:
    """Let the name of an open file choose the format, as a path does."""
    name = getattr(file, "name", None)
    extension = os.path.splitext(name)[1][1:] if isinstance(name, str) else ""
    return {"format": extension, **settings} if extension else settings


class Page:
    """One page. A PDF's page is read, and gives its errors and warnings, when it is used.

    Each method takes settings as keywords, which override those that the document was opened
    with. Any number of threads may use a page at once.

    Attributes:
        number: Its place in the source, from 1.
        width, height: Its size in pixels at 96 dpi.
        rotation: The clockwise turn in degrees that its document asks for, as the size has it.
        name: The id of the symbol or view that it shows, or None.
    """

    def __init__(self, document: Document, index: int) -> None:
        handle = document._open_handle()
        self._document = document
        self._pointer: int = library.rastrum_document_page(handle, index)
        self.number: int = library.rastrum_page_number(self._pointer)
        self.width: float = library.rastrum_page_width(self._pointer)
        self.height: float = library.rastrum_page_height(self._pointer)
        self.rotation: int = library.rastrum_page_rotation(self._pointer)
        name = library.rastrum_page_name(self._pointer)
        self.name: str | None = text(name) if name else None

    def __repr__(self) -> str:
        return f"<rastrum.Page {self.number}, {self.width:g} x {self.height:g}>"

    def _call(self, settings: dict[str, Any]) -> Call:
        return self._document._call(settings)

    def _measure(self, call: Call) -> tuple[int, int]:
        width, height = c_int(), c_int()
        call.run(library.rastrum_page_measure, self._pointer, byref(width), byref(height))
        return width.value, height.value

    def measure(self, **settings: Any) -> tuple[int, int]:
        """Return the width and the height of the picture that the settings would make."""
        return self._measure(self._call(settings))

    def draw(self, **settings: Any) -> Pixels:
        """Draw the page into memory."""
        call = self._call(settings)
        pixels = Pixels(*self._measure(call))
        call.run(library.rastrum_page_draw, self._pointer, byref(pixels._target()))
        return pixels

    def encode(self, format: str | None = None, **settings: Any) -> bytes:
        """Return a file's bytes, in a format such as "png", which is the default, or "webp"."""
        call = self._call({**settings, "format": format} if format else settings)
        return _take_block(call, library.rastrum_page_write_memory, self._pointer)

    def save(self, target: Destination, **settings: Any) -> None:
        """Write to a path or a binary file, in the format of its extension or of `format`.

        A file at the path is replaced once the picture is complete, unless the document reads it.
        """
        if isinstance(target, (str, os.PathLike)):
            self._call(settings).run(library.rastrum_page_write_file, self._pointer, encode(target))
        else:
            target.write(self.encode(**_with_format(target, settings)))

    def animation(self, **settings: Any) -> Animation:
        """Say how long the page's animation is, by the settings `time`, `duration` and `fps`."""
        timing = Timing()
        self._call(settings).run(library.rastrum_page_animation, self._pointer, byref(timing))
        return Animation(*(getattr(timing, name) for name in Animation._fields))

    def frames(self, **settings: Any) -> Iterator[Pixels]:
        """Draw each frame of the animation in turn."""
        for index in range(self.animation(**settings).frame_count):
            yield self.draw(**settings, frame=index + 1)

    def _names(self, function: Callable[..., int], settings: dict[str, Any]) -> list[str]:
        names: list[str] = []
        visit = NameFunction(lambda _, name: names.append(text(name)))
        self._call(settings).run(function, self._pointer, visit, None)
        return names

    def layers(self, **settings: Any) -> list[str]:
        """Name the layers, bottom first."""
        return self._names(library.rastrum_page_list_layers, settings)

    def ids(self, **settings: Any) -> list[str]:
        """Name the elements that `id` can draw alone."""
        return self._names(library.rastrum_page_list_ids, settings)

    def bounds(self, id: str | None = None, **settings: Any) -> tuple[float, float, float, float]:
        """Return the left, top, right and bottom of what an element, or the whole page, paints."""
        box = Box()
        name = None if id is None else encode(id)
        self._call(settings).run(library.rastrum_page_bounds, self._pointer, name, byref(box))
        return box.x0, box.y0, box.x1, box.y1

    def box(self, name: str = "crop") -> tuple[float, float, float, float] | None:
        """Return a PDF page's "crop", "media", "trim", "bleed" or "art" box, as the file has it.

        That is its left, bottom, right and top, before the page is turned. Other documents have
        none.
        """
        call = self._call({"box": name})  # This checks the name, and keeps the document open.
        box = library.rastrum_page_box(self._pointer, encode(name))
        del call
        return (box.x0, box.y0, box.x1, box.y1) if self._document.format == "pdf" else None


class Document(Sequence[Page]):
    """The pages of a file, indexed from 0. `rastrum.open` makes one.

    Attributes:
        format: What it is, such as "svg" or "pdf".
        facts: What it says about itself, such as a PDF's "Title".
        fonts: The fonts that it asked for while it loaded, each with the one that it got.
        links: The paths of the files that it links to.
    """

    def __init__(self, source: Source, **settings: Any) -> None:
        is_path = isinstance(source, (str, os.PathLike))
        self._base = Call(settings, file=os.fsdecode(encode(source)) if is_path else "")
        call, pointer = Call({}, self._base), c_void_p()
        try:
            if is_path:
                call.run(library.rastrum_document_load_file, encode(source), byref(pointer))
            else:
                data = _read(source)
                call.run(library.rastrum_document_load_memory, data, len(data), byref(pointer))
        finally:
            handle = Handle(pointer.value, library.rastrum_document_free)

        self._handle: Handle | None = handle
        self._count: int = library.rastrum_document_page_count(handle)
        self.format = text(library.rastrum_document_format(handle))
        self.facts = dict(_pairs(each(library.rastrum_document_fact, handle)))
        self.fonts = _pairs(each(library.rastrum_document_font, handle))
        self.links = [os.fsdecode(x) for x in each(library.rastrum_context_link, call.context)]

    def _open_handle(self) -> Handle:
        handle = self._handle
        if handle is None:
            raise ArgumentError("the document is closed")
        return handle

    def _call(self, settings: dict[str, Any]) -> Call:
        """Start a call during which the pages stay, even if another thread closes the document."""
        call = Call(settings, self._base)
        call.held = self._open_handle()
        return call

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> Page: ...

    @overload
    def __getitem__(self, index: slice) -> list[Page]: ...

    def __getitem__(self, index: int | slice) -> Page | list[Page]:
        if isinstance(index, slice):
            return [Page(self, i) for i in range(self._count)[index]]
        return Page(self, range(self._count)[index])

    def save(self, target: Destination, **settings: Any) -> None:
        """Write all the pages into one file of a format that holds several, such as TIFF."""
        if isinstance(target, (str, os.PathLike)):
            self._write(self._call(settings), library.rastrum_writer_open_file, encode(target))
        else:
            call = self._call(_with_format(target, settings))
            target.write(self._write(call, library.rastrum_writer_open_memory))

    def _write(self, call: Call, start: Callable[..., int], *arguments: object) -> bytes:
        writer = c_void_p()
        try:
            call.run(start, *arguments, byref(writer))
            for page in self:
                call.run(library.rastrum_writer_add, writer, page._pointer)
        except BaseException:
            library.rastrum_writer_free(writer)
            raise
        return _take_block(call, library.rastrum_writer_finish, writer)

    def close(self) -> None:
        """Free the document and close its file. Its pages can no longer be drawn."""
        self._handle = None

    def __enter__(self) -> Document:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _read(source: Any) -> bytes:
    data = source.read() if hasattr(source, "read") else source
    if not isinstance(data, (bytes, bytearray, memoryview)):
        raise ArgumentError("a source is a path, bytes or a file that is open in binary mode")
    return bytes(data)


def _pairs(pointers: Iterable[Any]) -> list[tuple[str, str]]:
    return [(text(pair.contents.first), text(pair.contents.second)) for pair in pointers]


def open(source: Source, **settings: Any) -> Document:
    """Read a path, bytes or a binary file, whose format is told by its content.

    The settings hold for reading it, and are the defaults for drawing its pages. Four keywords
    are not in `SETTINGS`: `progress` is called with the share of the work that is done;
    `resources` is called with each address that the document links to, and returns its bytes or
    None; `printing` is called with the bytes that a PostScript program prints; `transform` is six
    numbers that map the page to the picture.
    """
    return Document(source, **settings)


def convert(source: Source, target: Destination, multipage: bool = False, **settings: Any) -> None:
    """Convert a document to a path or a binary file.

    Each page of several gets a file, with its number for "{page}" in the path, or else after a
    hyphen before the extension. With `multipage`, they all go into one file.
    """
    with Document(source, **settings) as document:
        chosen = {"format": settings["format"]} if "format" in settings else {}
        if multipage:
            document.save(target, **chosen)
        elif isinstance(target, (str, os.PathLike)):
            pattern = os.fspath(target)
            if len(document) > 1 and "{page}" not in pattern:
                pattern = "-{page}".join(os.path.splitext(pattern))
            for page in document:
                page.save(pattern.replace("{page}", str(page.number)))
        elif len(document) > 1:
            raise ArgumentError(
                "an open file takes one page; choose it with page, or give multipage"
            )
        else:
            document[0].save(target, **chosen)
