#!/usr/bin/env python3
"""Make a square thumbnail in memory, through ctypes: thumbnail.py INPUT OUTPUT.png SIDE"""

import ctypes
import sys
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_void_p
from pathlib import Path


class Message(ctypes.Structure):
    _fields_ = [("text", c_char_p), ("file", c_char_p), ("line", c_int), ("column", c_int)]


class RastrumError(Exception):
    """A call into the library has failed."""


def load_library() -> ctypes.CDLL:
    library = ctypes.CDLL("librastrum.so.0")
    library.rastrum_context_new.restype = c_void_p
    library.rastrum_context_error.restype = POINTER(Message)
    library.rastrum_document_page.restype = c_void_p
    return library


def thumbnail(library: ctypes.CDLL, source: bytes, side: int) -> bytes:
    """Return a PNG of the first page."""
    context = c_void_p(library.rastrum_context_new())
    document, data, size = c_void_p(), c_void_p(), c_size_t()

    def check(status: int) -> None:
        if status != 0:
            raise RastrumError(library.rastrum_context_error(context).contents.text.decode())

    try:
        for name, value in {"width": side, "height": side, "fit": "pad", "page": 1}.items():
            check(library.rastrum_context_set(context, name.encode(), str(value).encode()))
        length = c_size_t(len(source))
        check(library.rastrum_document_load_memory(context, source, length, byref(document)))
        page = c_void_p(library.rastrum_document_page(document, c_size_t(0)))
        check(library.rastrum_page_write_memory(context, page, byref(data), byref(size)))
        return ctypes.string_at(data, size.value)
    finally:
        library.rastrum_free(data)
        library.rastrum_document_free(document)
        library.rastrum_context_free(context)


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    source, target, side = sys.argv[1:]
    try:
        picture = thumbnail(load_library(), Path(source).read_bytes(), int(side))
        Path(target).write_bytes(picture)
    except (RastrumError, OSError, ValueError) as error:
        sys.exit(f"thumbnail.py: {error}")


if __name__ == "__main__":
    main()
