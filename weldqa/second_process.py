"""Shares a queue of tasks with a process on another core. Whatever that process does not finish is left to the first.

`multiprocessing` is of no use here: a fork would copy open connections and locks, and a Celery worker may start none.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import IO, Any, Generic, Self, TypeVar

from weldqa.startup import start_django

Task = TypeVar("Task")
Answer = TypeVar("Answer")

WANTS_TASK, ANSWERS = "wants a task", "answers"


class SecondProcess(Generic[Task, Answer]):
    def __init__(self, work: Callable[..., Iterator[Answer]], arguments: tuple[Any, ...], tasks: deque[Task]) -> None:
        """The other process calls `work(tasks, *arguments)`, which yields an answer for each task that it takes."""
        self._job, self._tasks = pickle.dumps((work, arguments)), tasks
        self._taken: deque[Task] = deque()  # by the other process, and not answered yet
        self._answers: deque[Answer] = deque()
        self._turn = threading.Condition()

    def __enter__(self) -> Self:
        # -P keeps the working folder, which may hold anything, off its import path.
        command = [sys.executable, "-P", "-m", __name__]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment)
        self._server = threading.Thread(target=self._serve, name="second-process", daemon=True)
        self._server.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._process.kill()
        self._server.join()
        with suppress(OSError):
            self._process.communicate()

    def rest(self) -> Iterator[Task]:
        """Yield the tasks that are this process's to do. It ends when no task is waiting or under way."""
        while True:
            with self._turn:
                self._turn.wait_for(lambda: self._tasks or not self._taken)
                if not self._tasks:
                    return
                task = self._tasks.popleft()
            yield task

    def answers(self) -> Iterator[Answer]:
        """Yield those that have come from the other process since the last call."""
        while self._answers:
            yield self._answers.popleft()

    def _serve(self) -> None:
        to_it, from_it = self._process.stdin, self._process.stdout
        assert to_it
        assert from_it
        try:
            _send(to_it, self._job)
            while True:
                said, answer = pickle.load(from_it)
                with self._turn:
                    if said == ANSWERS:
                        self._answers.append(answer)
                        self._taken.popleft()
                        self._turn.notify()
                        continue
                    handed = [self._tasks.pop()] if self._tasks else []
                    self._taken += handed
                _send(to_it, handed)
        except (EOFError, OSError, pickle.UnpicklingError):
            pass  # it has ended; if by a fault in the work, the first process now meets that fault and reports it
        finally:
            with self._turn:
                self._tasks += self._taken
                self._taken.clear()
                self._turn.notify()


def _send(pipe: IO[bytes], message: object) -> None:
    pipe.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
    pipe.flush()


def main() -> None:
    from_first, to_first = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr  # a stray print must not reach the pipe

    def tasks() -> Iterator[Any]:
        while True:
            _send(to_first, (WANTS_TASK, None))
            if not (handed := pickle.load(from_first)):
                return
            yield handed[0]

    start_django()
    work, arguments = pickle.loads(pickle.load(from_first))
    for answer in work(tasks(), *arguments):
        _send(to_first, (ANSWERS, answer))


if __name__ == "__main__":
    main()
