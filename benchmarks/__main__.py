"""Prints the table of docs/measured.md. Other topics can be named, and `all` runs every one."""

import importlib
import sys

from benchmarks.table import show

SPEED = ("latency", "replay_speed", "frames", "commands", "imu")
OTHERS = (
    "stops",
    "console",
    "hud",
    "estimators",
    "pacing",
    "protocols",
    "shopping",
    "soak",
    "sound",
    "stepping",
    "symmetry",
    "user_code",
)


def main(topics: list[str]) -> None:
    chosen = [*SPEED, *OTHERS] if topics == ["all"] else topics or SPEED
    if unknown := set(chosen) - {*SPEED, *OTHERS}:
        sys.exit(
            f"There is no topic called {min(unknown)}: choose from {', '.join(SPEED + OTHERS)}."
        )
    rows = []
    for topic in chosen:
        print(f"Measuring {topic}...", file=sys.stderr)
        rows += importlib.import_module(f"benchmarks.{topic}").measure()
    show(rows)
    sys.exit(any(row.met is not None and not row.met for row in rows))


if __name__ == "__main__":
    main(sys.argv[1:])
