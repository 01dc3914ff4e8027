"""Loads librastrum, and declares what rastrum.h does."""

from __future__ import annotations

import ctypes
import itertools
import os
from collections.abc import Iterator
from ctypes import CFUNCTYPE, POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any, Callable


class Message(ctypes.Structure):
    _fields_ = [
        ("text", c_char_p),
        ("file", c_char_p),
        ("line", c_int),
        ("column", c_int),
        ("page", c_int),
    ]


class Pair(ctypes.Structure):
    """A RastrumFact or a RastrumFontUse."""

    _fields_ = [("first", c_char_p), ("second", c_char_p)]


class Target(ctypes.Structure):
    """A RastrumPixels."""

    _fields_ = [
        ("data", c_void_p),
        ("width", c_int),
        ("height", c_int),
        ("stride", ctypes.c_ssize_t),
        ("layout", c_int),
    ]


class Box(ctypes.Structure):
    """A RastrumBox."""

    _fields_ = [("x0", c_double), ("y0", c_double), ("x1", c_double), ("y1", c_double)]


class Timing(ctypes.Structure):
    """A RastrumAnimation."""

    _fields_ = [
        ("start", c_double),
        ("duration", c_double),
        ("fps", c_double),
        ("frame_count", c_int),
        ("is_endless", c_bool),
    ]


NameFunction = CFUNCTYPE(None, c_void_p, c_char_p)
PrintFunction = CFUNCTYPE(None, c_void_p, c_bool, c_void_p, c_size_t)
ProgressFunction = CFUNCTYPE(None, c_void_p, c_double)
ResourceFunction = CFUNCTYPE(c_bool, c_void_p, c_char_p, c_void_p)

# The result, then the parameters. Handles, callbacks and results by address are plain pointers.
_POINTER = c_void_p
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "free": (None, _POINTER),
    "setting_name": (c_char_p, c_size_t),
    "setting_is_repeatable": (c_bool, c_size_t),
    "context_new": (_POINTER,),
    "context_copy": (_POINTER, _POINTER),
    "context_free": (None, _POINTER),
    "context_set": (c_int, _POINTER, c_char_p, c_char_p),
    "context_set_transform": (c_int, _POINTER, _POINTER),
    "context_error": (POINTER(Message), _POINTER),
    "context_warning": (POINTER(Message), _POINTER, c_size_t),
    "context_notice": (POINTER(Message), _POINTER, c_size_t),
    "context_link": (c_char_p, _POINTER, c_size_t),
    "context_on_cancel": (None, _POINTER, _POINTER, _POINTER),
    "context_on_progress": (None, _POINTER, _POINTER, _POINTER),
    "context_on_resource": (None, _POINTER, _POINTER, _POINTER),
    "context_on_print": (None, _POINTER, _POINTER, _POINTER),
    "reply_append": (c_int, _POINTER, c_char_p, c_size_t),
    "document_load_file": (c_int, _POINTER, c_char_p, _POINTER),
    "document_load_memory": (c_int, _POINTER, c_char_p, c_size_t, _POINTER),
    "document_free": (None, _POINTER),
    "document_format": (c_char_p, _POINTER),
    "document_page_count": (c_size_t, _POINTER),
    "document_page": (_POINTER, _POINTER, c_size_t),
    "document_font": (POINTER(Pair), _POINTER, c_size_t),
    "document_fact": (POINTER(Pair), _POINTER, c_size_t),
    "page_number": (c_int, _POINTER),
    "page_name": (c_char_p, _POINTER),
    "page_width": (c_double, _POINTER),
    "page_height": (c_double, _POINTER),
    "page_rotation": (c_int, _POINTER),
    "page_box": (Box, _POINTER, c_char_p),
    "page_animation": (c_int, _POINTER, _POINTER, _POINTER),
    "page_list_layers": (c_int, _POINTER, _POINTER, _POINTER, _POINTER),
    "page_list_ids": (c_int, _POINTER, _POINTER, _POINTER, _POINTER),
    "page_bounds": (c_int, _POINTER, _POINTER, c_char_p, _POINTER),
    "page_measure": (c_int, _POINTER, _POINTER, _POINTER, _POINTER),
    "page_draw": (c_int, _POINTER, _POINTER, _POINTER),
    "page_write_file": (c_int, _POINTER, _POINTER, c_char_p),
    "page_write_memory": (c_int, _POINTER, _POINTER, _POINTER, _POINTER),
    "writer_open_file": (c_int, _POINTER, c_char_p, _POINTER),
    "writer_open_memory": (c_int, _POINTER, _POINTER),
    "writer_add": (c_int, _POINTER, _POINTER, _POINTER),
    "writer_finish": (c_int, _POINTER, _POINTER, _POINTER, _POINTER),
    "writer_free": (None, _POINTER),
}


def _load() -> ctypes.CDLL:
    """Load the package's own library, or in a source tree the one that RASTRUM_LIBRARY names."""
    own = str(Path(__file__).with_name("librastrum.so"))
    loaded = ctypes.CDLL(own if os.path.exists(own) else os.environ.get("RASTRUM_LIBRARY", own))
    for name, (result, *parameters) in _SIGNATURES.items():
        function = getattr(loaded, f"rastrum_{name}")
        function.restype, function.argtypes = result, parameters
    return loaded


library = _load()


def each(function: Callable[..., Any], *arguments: object) -> Iterator[Any]:
    """Yield what a function gives for the indices from 0, until that is NULL."""
    return itertools.takewhile(bool, (function(*arguments, index) for index in itertools.count()))


def text(value: bytes) -> str:
    """Decode what the library gives, which a few documents and fonts leave invalid."""
    return value.decode(errors="replace")


class Handle:
    """Frees what it points to when the last reference goes, so never during a call."""

    def __init__(self, pointer: int | None, free: Callable[[int | None], None]) -> None:
        self._as_parameter_ = c_void_p(pointer)
        self._free = free

    def __del__(self) -> None:
        self._free(self._as_parameter_.value)
