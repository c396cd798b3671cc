"""Keeps a call with symbols from reaching outside the process, and from drawing random numbers."""

from __future__ import annotations

import csv
import io
import json
import os
import pickle
import random
import sys
import threading
import time
import traceback
from functools import lru_cache
from typing import Any

import numpy as np

from .path import Path, current_path, refuse

_PROCESS, _NETWORK, _FILE, _WAIT = "it starts a process", "it uses the network", "it writes to a file", "it waits"
#: By the start of the name of Python's audit event.
_EVENTS = {
    **dict.fromkeys("subprocess. os.system os.exec os.spawn os.posix_spawn os.fork os.startfile".split(), _PROCESS),
    **dict.fromkeys("socket. urllib. http. sqlite3.connect".split(), _NETWORK),
    **dict.fromkeys("os.remove os.rename os.mkdir os.rmdir os.truncate os.link os.symlink os.chmod".split(), _FILE),
    "shutil.": _FILE, "tempfile.": _FILE, "time.sleep": _WAIT, "builtins.input": _WAIT,
    "os.chdir": "it changes the working folder", "os.putenv": "it changes the environment",
    "os.kill": "it signals a process", "_thread.start": "it starts a thread", "ctypes.": "it calls compiled code",
}
_EVENT_STARTS = tuple(_EVENTS)
#: By the package of what is called. Talking to a worker, or through a connection that is open, raises no audit event.
_PACKAGES = {
    **dict.fromkeys("concurrent multiprocessing queue _queue joblib asyncio".split(), "it hands work to others"),
    **dict.fromkeys("socket _socket ssl http sqlite3".split(), _NETWORK),
    "subprocess": _PROCESS, "_csv": _FILE, "ctypes": "it calls compiled code",
}
#: These write to a file that may be open already, in code that the tracer does not copy.
_WRITERS = (os.write, json.dump, pickle.dump, np.save, np.savetxt)
_WRITING = os.O_WRONLY | os.O_RDWR | os.O_APPEND | os.O_CREAT
_GENERATORS = (random.Random, np.random.RandomState, np.random.Generator)


@lru_cache(maxsize=None)
def watch_events() -> None:
    """An audit hook cannot be removed. This one does nothing, except in a thread that is tracing."""
    sys.addaudithook(_on_event)


def is_console(file: Any) -> bool:
    return file is None or file is sys.stdout or file is sys.stderr


def check_call(path: Path, callee: Any) -> None:
    owner, name = getattr(callee, "__self__", None), getattr(callee, "__name__", "")
    if callee is time.sleep:
        refuse(_WAIT)
    if isinstance(owner, threading.Thread) and name == "start":
        refuse(_EVENTS["_thread.start"])
    if isinstance(owner, _GENERATORS) and not any(owner is seeded for seeded in path.seeded) and name != "seed":
        refuse("it draws random numbers")
    is_file = isinstance(owner, io.IOBase) and not isinstance(owner, (io.StringIO, io.BytesIO))
    is_writer = isinstance(owner, csv.DictWriter) or any(callee is writer for writer in _WRITERS)
    if is_writer or (is_file and not is_console(owner) and name.startswith("write")):
        refuse(_FILE)
    for module in (getattr(callee, "__module__", None), type(callee).__module__, type(owner).__module__):
        if isinstance(module, str) and (reason := _PACKAGES.get(module.partition(".")[0])):
            refuse(reason)


def _on_event(event: str, args: tuple[Any, ...]) -> None:
    if not (event == "open" or event.startswith(_EVENT_STARTS)) or current_path() is None:
        return
    if event == "open" and not args[2] & _WRITING:
        return
    # An import may write its cache or load a library, and sees no symbol.
    if not any("importlib" in frame.f_code.co_filename for frame, _ in _frames_of_trace()):
        refuse(next((reason for start, reason in _EVENTS.items() if event.startswith(start)), _FILE))


def _frames_of_trace() -> list[Any]:
    frames = list(traceback.walk_stack(sys._getframe()))
    ours = [at for at, (frame, _) in enumerate(frames) if frame.f_globals.get("__package__") == __package__]
    return frames[:ours[-1]]
