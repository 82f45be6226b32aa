"""Waiting for other threads, with limits so wide that they only catch a hang."""

import time

import numpy as np


def wait_for(condition, timeout_s=60.0, every_s=0.005):
    """The first true value of `condition()`."""
    deadline_s = time.monotonic() + timeout_s
    while not (value := condition()):
        assert time.monotonic() < deadline_s, "it never happened"
        time.sleep(every_s)
    return value


def keep_calling(function, duration_s):
    deadline_s = time.monotonic() + duration_s
    while time.monotonic() < deadline_s:
        function()
        time.sleep(0.005)


def read_rows(source, count):
    """At least `count` rows of forces from a sensor."""
    blocks = []
    wait_for(lambda: blocks.append(source.read(0.1).forces) or sum(map(len, blocks)) >= count)
    return np.concatenate(blocks)
