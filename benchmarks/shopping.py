"""Do simulated walkers get their errands done, through the whole control loop?"""

import tempfile
from pathlib import Path
from statistics import median
from typing import NamedTuple

from msgspec.structs import replace

from benchmarks.table import Row, show
from vrwalk.market.errands import ErrandSettings, Level
from vrwalk.presets.loaders import load_protocol
from vrwalk.runtime.plan import WalkOptions, plan_walk
from vrwalk.runtime.simulated_walk import simulate
from vrwalk.values.event import Event

CASES: list[tuple[str, Level, str, int]] = [
    ("older", "list", "market", 20),
    ("older", "memory-budget", "market", 4),
    ("older", "list", "festival", 2),
    ("older", "list", "temple", 2),
    *[(walker, "list", "market", 1) for walker in ("young", "shuffling", "hemiparetic")],
]


class Outing(NamedTuple):
    faultless: bool  # everything on the list and nothing else, a stop for each at most, and arrived
    duration_s: float
    short_m: list[float]  # how far before the middle of each errand's shop the street halted


def go_shopping(walker: str, level: Level, street: str, seed: int) -> Outing:
    protocol = load_protocol("errands")
    phase = replace(protocol.phases[0], errands=ErrandSettings(level=level))
    options = WalkOptions(
        protocol=replace(protocol, phases=(phase,)), walker=walker, street=street, seed=seed
    )
    plan = plan_walk(options, always_simulated=True)
    events: list[Event] = []
    with tempfile.TemporaryDirectory() as folder:
        totals = simulate(plan, Path(folder), events.append).totals
    places_m = {shop.id: shop.at_m for shop in plan.streets[street].shops}
    listed, bought, short_m, halts_m = [], [], [], []
    for event in events:
        if event.kind == "errands":
            listed = [errand["shop"] for errand in event.data["errands"]]
        elif event.kind == "halt":
            halts_m.append(event.data["route_m"])
        elif event.kind == "purchase":
            bought.append(event.data["shop"])
            short_m.append(places_m[event.data["shop"]] - halts_m[-1])
    right = sorted(bought) == sorted(listed) and len(halts_m) <= len(listed)
    return Outing(right and totals.arrived and not totals.stops, totals.duration_s, short_m)


def measure() -> list[Row]:
    rows = []
    for walker, level, street, seeds in CASES:
        outings = [go_shopping(walker, level, street, seed) for seed in range(seeds)]
        good = sum(outing.faultless for outing in outings)
        short_m = [metres for outing in outings for metres in outing.short_m] or [0.0]
        measured = (
            f"{good} of {seeds} faultless; median {median(o.duration_s for o in outings):.0f} s; "
            f"halted {min(short_m):.1f} to {max(short_m):.1f} m short of the shop"
        )
        what = f"Errands: `{walker}`, level `{level}`, `{street}`"
        rows.append(Row(what, measured, "all", met=good == seeds))
    return rows


if __name__ == "__main__":
    show(measure())
