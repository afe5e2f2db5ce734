import os
from collections import deque

import pytest

from weldqa.second_process import SecondProcess

pytestmark = pytest.mark.thorough


def squares(numbers, dies_at):
    for number in numbers:
        if number == dies_at:
            os._exit(1)
        yield number * number


def test_every_task_is_done_once_though_the_second_process_dies():
    tasks = deque(range(10))
    with SecondProcess(squares, (6,), tasks) as second:
        second._server.join()  # it takes them from the end, and so gets as far as 6
        theirs = list(second.answers())
        ours = [number * number for number in second.rest()]
    assert theirs == [81, 64, 49]
    assert ours == [0, 1, 4, 9, 16, 25, 36]
