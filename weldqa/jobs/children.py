"""Starts another process of this same weldqa."""

import os
import subprocess
import sys


def start_child(module: str, *arguments: str) -> subprocess.Popen[bytes]:
    """Its input and output are pipes. The end of its input tells it that this process has ended, however that was."""
    # -P keeps the working folder, which may hold anything, off the child's import path.
    command, pipe = [sys.executable, "-P", "-m", module, *arguments], subprocess.PIPE
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment, bufsize=0)


def stop_child(child: subprocess.Popen[bytes]) -> None:
    with child:  # closes its pipes, and waits for it
        child.kill()
