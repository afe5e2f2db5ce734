"""Sets the parts of a document side by side in child processes, and remembers each by its content."""

import hashlib
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from importlib.metadata import version
from itertools import count
from queue import LifoQueue
from typing import NamedTuple, Self

from django.core.cache import caches

from weldqa import __version__
from weldqa.errors import InputError
from weldqa.printing import renderer
from weldqa.records import files
from weldqa.text.language import tr

LONGEST_SECONDS = 900  # for one part
SALT = f"{__version__} {version('weasyprint')}"
MOST_CHILDREN = min(os.cpu_count() or 1, 3)
INSTALL_PANGO = tr("""\
Printing needs the Pango library, which is not installed. Install it with:
  Debian, Ubuntu  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core
  Fedora          sudo dnf install pango dejavu-sans-fonts
  macOS           brew install pango
  Windows         pacman -S mingw-w64-x86_64-pango (in MSYS2), then set WEASYPRINT_DLL_DIRECTORIES to its bin folder""")


class UnreadableError(Exception):
    """A file cannot be shown as pages. The message says why."""


class _Child:
    def __init__(self, *options: str) -> None:
        self.log = tempfile.TemporaryFile()  # noqa: SIM115
        # -P keeps the working folder, which may hold anything, off the child's import path.
        command, pipe = [sys.executable, "-P", renderer.__file__, *options], subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=self.log)

    def ask(self, tag: bytes, content: bytes) -> tuple[bytes, bytes]:
        """Send the child a request, and return its answer. If it dies: an empty tag, and what it last said."""
        assert self.process.stdin
        assert self.process.stdout
        watchdog = threading.Timer(LONGEST_SECONDS, self.process.kill)
        watchdog.start()
        try:
            with suppress(BrokenPipeError):
                renderer.send(self.process.stdin, tag, content)
            answer, made = renderer.receive(self.process.stdout)
        finally:
            watchdog.cancel()
        if not answer:
            self.log.seek(0)
            made = self.log.read()[-4000:]
        return answer, made

    def stop(self) -> None:
        self.process.kill()
        self.process.communicate()
        self.log.close()


class Picture(NamedTuple):
    pages: int  # of the whole file
    jpeg: bytes


def picture_of(sha256: str, page: int) -> Picture:
    """One page of a stored file. Raises UnreadableError."""
    key = f"picture-{sha256}-{page}"
    if not (made := caches["parts"].get(key)):
        if not files.is_intact(sha256):
            raise UnreadableError(tr("it is lost or changed"))
        child = _Child("--no-html")
        try:
            with files.on_disk(sha256) as path:
                answer, made = child.ask(renderer.PAGE, renderer.request_for(path, page))
        finally:
            child.stop()
        if answer != renderer.DONE:
            raise UnreadableError(made.decode() if answer else tr("it is damaged"))
        caches["parts"].set(key, made)
    return Picture(renderer.NUMBER.unpack_from(made)[0], made[renderer.NUMBER.size :])


def _key_of(tag: bytes, text: str) -> str:
    return hashlib.sha256(SALT.encode() + tag + text.encode()).hexdigest()


class RenderPool:
    """The children start at once, so that they are ready by the time the records have been read."""

    def __init__(self, children: int = MOST_CHILDREN, *, remembers: bool = True) -> None:
        self._remembers = remembers
        self._threads, self._idle = ThreadPoolExecutor(children), LifoQueue[_Child]()
        for _ in range(children):
            self._idle.put(_Child())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def stop(self) -> None:
        """End the children, and so free their memory. Nothing more can be ordered."""
        self._threads.shutdown(cancel_futures=True)
        while not self._idle.empty():
            self._idle.get().stop()

    def set(self, html: str) -> Future[bytes]:
        return self._order(renderer.HTML, html)

    def scan(self, sha256: str) -> Future[bytes]:
        """Order a PDF of a stored file's pages. Its result may raise UnreadableError."""
        return self._order(renderer.SCAN, sha256)

    def scan_in_steps(self, sha256: str, join: Callable[[Iterator[bytes]], bytes]) -> Future[bytes]:
        """As `scan`, with only a few pages in memory at a time. `join` takes as many such PDFs as it needs."""

        def steps() -> Iterator[bytes]:
            for first in count(1, renderer.PAGES_AT_ONCE):
                key = _key_of(renderer.SCAN, text := f"{sha256} {first}")
                known = caches["parts"].get(key) if self._remembers else None
                yield known or self._make(renderer.SCAN, text, key)

        key = _key_of(renderer.SCAN, text := f"{sha256} 1")
        if not caches["parts"].has_key(key):
            self._offer(renderer.SCAN, text, key)  # most scans have no other step
        return self._threads.submit(join, steps())

    def _order(self, tag: bytes, text: str) -> Future[bytes]:
        key = _key_of(tag, text)
        if self._remembers and (known := caches["parts"].get(key)):
            done = Future[bytes]()
            done.set_result(known)
            return done
        self._offer(tag, text, key)
        return self._threads.submit(self._make, tag, text, key)

    def _offer(self, tag: bytes, text: str, key: str) -> None:
        """A shared press lets others take the part."""

    def _make(self, tag: bytes, text: str, key: str) -> bytes:
        made = self._obtain(tag, text, key)
        if self._remembers:
            caches["parts"].set(key, made)
        return made

    def _obtain(self, tag: bytes, text: str, key: str) -> bytes:
        if tag == renderer.SCAN:
            sha256, _, first = text.partition(" ")
            with files.on_disk(sha256) as path:
                answer, made = self._ask(tag, renderer.request_for(path, int(first or 0)))
        else:
            answer, made = self._ask(tag, text.encode())
        if answer == renderer.NO_PANGO:
            raise InputError(INSTALL_PANGO)
        if answer != renderer.DONE and tag == renderer.SCAN:
            raise UnreadableError(made.decode() if answer else tr("it is damaged"))
        if answer != renderer.DONE:
            raise RuntimeError(f"WeasyPrint failed:\n{made.decode(errors='replace')}")
        return made

    def _ask(self, tag: bytes, content: bytes) -> tuple[bytes, bytes]:
        child = self._idle.get()
        try:
            answer, made = child.ask(tag, content)
            if not answer:
                child.stop()
                child = _Child()
        finally:
            self._idle.put(child)
        return answer, made
