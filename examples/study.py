"""A study of simulated walkers, from its protocol to a figure: does optic flow change their speed?

    python examples/study.py OUT [WALKER ...]

It does, since the simulator was written so. With real walks, only `simulate` would go.
"""

import sys
from pathlib import Path

from matplotlib.figure import Figure

from vrwalk.api import analyze, simulate

PHASE = """
[[phases]]
name = "Optic flow of {gain}"
mode = "self-paced"
duration_s = 25
optic_flow_gain = {gain}
condition = "gain {gain}"
"""


def main(out: Path, walkers: list[str]) -> None:
    out.mkdir(parents=True, exist_ok=True)
    protocol = out / "protocol.toml"
    phases = "".join(PHASE.format(gain=gain) for gain in (1, 2))
    protocol.write_text(f'name = "Optic flow"\n{phases}', encoding="utf-8")
    for walker in walkers:
        simulate(out / "walks" / walker, walker=walker, protocol=protocol)

    measures = analyze(out / "walks")["measures"].query("scope == 'condition'")
    speeds = measures.pivot(index="condition", columns="source", values="speed_m_s")
    speeds.to_csv(out / "speeds.csv")
    print(speeds.round(2))

    figure = Figure(figsize=(5, 4), layout="constrained")
    speeds.T.plot.bar(ax=figure.subplots(), rot=0, xlabel="Walker", ylabel="Speed (m/s)")
    figure.savefig(out / "speeds.png", dpi=150)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:] or ["older", "hemiparetic", "handrail"])
