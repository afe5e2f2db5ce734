"""A process that renews a job's lease for as long as its parent lives: `python -m ... KEY SECONDS PARENT`.

No thread of the worker can do that, since a library may hold the interpreter for longer than a lease lasts.
"""

import os
import signal
import sys
import threading
import time


def keep(key: str, seconds: float, parent: int) -> None:
    while True:
        time.sleep(seconds / 5)
        if os.name == "posix" and os.getppid() != parent:  # a fork of the parent may still hold the pipe
            os._exit(0)
        from django.core.cache import cache  # only now, so that a short job does not pay for it

        try:
            cache.set(key, True, seconds)
        except Exception as error:  # whichever the cache's backend raises; the next renewal may work
            print(f"The lease {key} could not be renewed: {error}", file=sys.stderr)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # at Ctrl+C a worker first finishes its job
    threading.Thread(target=keep, args=(sys.argv[1], float(sys.argv[2]), int(sys.argv[3])), daemon=True).start()
    sys.stdin.read()
    os._exit(0)
