"""A protocol of any length, for the benchmarks that need a long walk."""

from pathlib import Path


def write_long_walk(folder: Path, duration_s: float) -> Path:
    path = folder / f"walk-{duration_s:.0f}.toml"
    path.write_text(
        'format = 1\nname = "Long walk"\n\n[[phases]]\nname = "Walk"\nmode = "self-paced"\n'
        f"duration_s = {duration_s}\nshopping = true\n",
        encoding="utf-8",
    )
    return path
