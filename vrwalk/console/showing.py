"""A throw-away console for a walk that somebody else runs."""

import contextlib
import tempfile
from collections.abc import Iterator
from pathlib import Path

from vrwalk.console.live.sitting import Sitting
from vrwalk.console.office import open_office
from vrwalk.console.server import serve
from vrwalk.runtime.live_walk import LiveWalk


@contextlib.contextmanager
def console_showing(walk: LiveWalk) -> Iterator[str]:
    """Yields its address. Enter it before the walk is run."""
    with tempfile.TemporaryDirectory(prefix="vrwalk-") as root, open_office(Path(root)) as office:
        office.desk.sitting = Sitting(walk)
        with serve(office, port=0) as address:
            yield f"{address}#/live"
