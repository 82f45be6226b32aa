"""A law of one's own, compared with Song's under a simulated older walker.

    python examples/own_law.py OUT

`vrwalk trial examples/own_law.py` tries the same function on every walker and mishap.
"""

import sys
from pathlib import Path

from vrwalk.api import State, read_walk, simulate


def law(state: State) -> float | None:
    """Song's correction at each step, with a firmer pull towards the walker's place."""
    step = state.step
    if step is None:
        return None
    velocity_m_s = step.speed_m_s - step.belt_speed_m_s
    offset_m = step.position_m - state.target_position_m
    return step.belt_speed_m_s + 0.4 * velocity_m_s + 0.2 * offset_m


def main(out: Path) -> None:
    walks = {
        "own": simulate(out / "own", duration_s=30, law=law, assisted=True),
        "song": simulate(out / "song", duration_s=30, pacing="song"),
    }
    for name, walk in walks.items():
        steps = read_walk(walk)["steps"].query("15 < time_s < 33")
        print(
            f"{name}: {steps['speed_m_s'].mean():.2f} m/s, "
            f"position SD {1000 * steps['position_m'].std():.0f} mm, "
            f"belt SD {1000 * steps['belt_speed_m_s'].std():.0f} mm/s"
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
