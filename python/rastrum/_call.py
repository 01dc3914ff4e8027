"""Turns keywords into a context, and runs the library's functions with it."""

from __future__ import annotations

import ctypes
import os
import re
import sys
import threading
import warnings
from collections.abc import Mapping
from typing import Any, Callable

from ._errors import BY_STATUS, ArgumentError, Error, Notice, RastrumWarning
from ._library import (
    Handle,
    PrintFunction,
    ProgressFunction,
    ResourceFunction,
    each,
    library,
    text,
)

SETTINGS: tuple[str, ...] = tuple(
    text(name).replace("-", "_") for name in each(library.rastrum_setting_name)
)

_REPEATABLE = {name for i, name in enumerate(SETTINGS) if library.rastrum_setting_is_repeatable(i)}
_PACKAGE = os.path.dirname(__file__) + os.sep

# Every context is a copy of this one, so the system's fonts are found only once.
_ORIGINAL = Handle(library.rastrum_context_new(), library.rastrum_context_free)


def encode(value: object) -> bytes:
    """Spell a value as the command line would have it."""
    if isinstance(value, bool):
        return b"yes" if value else b"no"
    if isinstance(value, (list, tuple, range)):
        return b",".join(encode(item) for item in value)
    spelled = os.fsencode(value if isinstance(value, (bytes, os.PathLike)) else str(value))
    if b"\0" in spelled:
        raise ArgumentError("a name or a value holds a NUL character")
    return spelled


def _values(name: str, value: object) -> list[bytes | None]:
    """List what a keyword is set to, in turn. None restores the default."""
    if value is None:
        return [None]
    if name == "limit" and isinstance(value, Mapping):
        return [encode(f"{k}={'none' if v is None else v}") for k, v in value.items()]
    if name not in _REPEATABLE:
        return [encode(value)]

    items = [encode(item) for item in (value if isinstance(value, (list, tuple)) else [value])]
    if name in ("layers", "hide") and isinstance(value, (list, tuple)):
        items = [re.sub(rb"[\\,]", rb"\\\g<0>", item) for item in items]
    return [*items] if name == "limit" else [None, *items]


def _caller_depth() -> int:
    """Count the frames from the function that calls this one to the package's user."""
    depth, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        depth, frame = depth + 1, frame.f_back
    return depth


class Call:
    """A context of its own for some calls into the library, for one thread."""

    def __init__(self, settings: Mapping[str, Any], base: Call | None = None, file: str = ""):
        """Start from the settings of `base`. Messages name `file` unless they name another."""
        original = base.context if base else _ORIGINAL
        self.context: Handle = Handle(
            library.rastrum_context_copy(original), library.rastrum_context_free
        )
        self.file: str = base.file if base else file
        self.held: Handle | None = None  # What must outlast the calls.
        self._hooks: dict[str, Any] = dict(base._hooks) if base else {}
        self._callbacks: list[object] = []
        self._interruption: BaseException | None = None
        self._is_cancelled = ctypes.c_bool(False)
        library.rastrum_context_on_cancel(
            self.context, library.rastrum_cancel_when_set, ctypes.byref(self._is_cancelled)
        )
        for name, value in settings.items():
            self._set(name, value)
        self._install_hooks()

    def _set(self, name: str, value: Any) -> None:
        if name in ("progress", "resources", "printing"):
            self._hooks[name] = value
        elif name == "transform":
            if value is not None and len(value) != 6:
                raise ArgumentError("transform must be six numbers")
            matrix = None if value is None else (ctypes.c_double * 6)(*value)
            self._check(library.rastrum_context_set_transform(self.context, matrix))
        else:
            spelled = encode(name.replace("_", "-"))
            for item in _values(name, value):
                self._check(library.rastrum_context_set(self.context, spelled, item))

    def _interrupt(self, exception: BaseException) -> None:
        self._interruption = self._interruption or exception
        self._is_cancelled.value = True

    def _install_hooks(self) -> None:
        """Give the library the user's functions. What one raises ends the call."""

        def tell(hook: str, value: object) -> None:
            try:
                self._hooks[hook](value)
            except BaseException as exception:
                self._interrupt(exception)

        def advance(_: object, share: float) -> None:
            tell("progress", share)

        def relay(_: object, _is_error: bool, data: int, size: int) -> None:
            tell("printing", ctypes.string_at(data, size))

        def provide(_: object, address: bytes, reply: int) -> bool:
            try:
                content = self._hooks["resources"](text(address))
                if content is not None:
                    library.rastrum_reply_append(reply, bytes(content), len(content))
                return content is not None
            except BaseException as exception:
                self._interrupt(exception)
                return True

        self._callbacks = [
            ProgressFunction(advance) if self._hooks.get("progress") else None,
            ResourceFunction(provide) if self._hooks.get("resources") else None,
            PrintFunction(relay) if self._hooks.get("printing") else None,
        ]
        library.rastrum_context_on_progress(self.context, self._callbacks[0], None)
        library.rastrum_context_on_resource(self.context, self._callbacks[1], None)
        library.rastrum_context_on_print(self.context, self._callbacks[2], None)

    def _parts(self, pointer: Any) -> tuple[str, str, int, int, int]:
        message = pointer.contents
        file = text(message.file) or self.file
        return text(message.text), file, message.line, message.column, message.page

    def _check(self, status: int) -> None:
        if status != 0:
            parts = self._parts(library.rastrum_context_error(self.context))
            raise BY_STATUS.get(status, Error)(*parts)

    def _run_aside(self, work: Callable[[], int]) -> int:
        """Work on another thread, since Python handles signals only on a main one that is free."""
        statuses: list[int] = []
        has_ended = threading.Event()

        def run() -> None:
            try:
                statuses.append(work())
            except BaseException as exception:
                self._interrupt(exception)
            finally:
                has_ended.set()

        threading.Thread(target=run, name="rastrum").start()
        while not has_ended.is_set():
            try:
                has_ended.wait()
            except BaseException as exception:
                self._interrupt(exception)
        return statuses[0] if statuses else 0

    def run(self, function: Callable[..., int], *arguments: object) -> None:
        """Call a function that takes the context first, and pass on its messages."""

        def work() -> int:
            return function(self.context, *arguments)

        is_main = threading.current_thread() is threading.main_thread()
        status = self._run_aside(work) if is_main else work()
        if self._interruption:
            raise self._interruption

        for category, lister in (
            (RastrumWarning, library.rastrum_context_warning),
            (Notice, library.rastrum_context_notice),
        ):
            for message in each(lister, self.context):
                warnings.warn(category(*self._parts(message)), stacklevel=_caller_depth())
        self._check(status)
