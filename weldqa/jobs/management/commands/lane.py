import os
import signal
import threading
from queue import SimpleQueue
from typing import Any

from django.db import close_old_connections

from weldqa.commands import WeldqaCommand
from weldqa.jobs import runner
from weldqa.text.language import tr


class Command(WeldqaCommand):
    help = tr("Run the jobs whose ids come on standard input. `weldqa serve` and `weldqa worker` start this.")
    needs_home = False
    offers_json = False

    def run(self, **options: Any) -> bool:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        answers = os.dup(1)
        os.dup2(2, 1)  # so that nothing that a job prints is taken for an answer
        asked = SimpleQueue[int]()
        threading.Thread(target=_listen, args=(asked,), daemon=True).start()
        while True:
            job_id = asked.get()
            close_old_connections()  # the database may have been restarted
            runner.run(job_id)
            os.write(answers, b"done\n")


def _listen(asked: SimpleQueue[int]) -> None:
    """Ends the process with its parent, even in the middle of a job, which is then run again."""
    with os.fdopen(os.dup(0), "rb", buffering=0) as lines:
        for line in lines:
            asked.put(int(line))
    os._exit(0)
