"""Listens to the walk that is open in `vrwalk console`, and marks every fourth step in its record.

    python examples/listener.py [http://127.0.0.1:8470/]

A phase with `until_marker = "four steps"` ends at the first such marker.
"""

import json
import sys
from urllib.request import ProxyHandler, Request, build_opener

console = build_opener(ProxyHandler({}))  # it is on this computer


def mark(address: str, name: str) -> None:
    body = json.dumps({"action": "marker", "name": name}).encode()
    console.open(Request(f"{address}/api/live/actions", body)).close()


def main(address: str) -> None:
    steps, belt_m_s, running = 0, 0.0, False
    with console.open(f"{address}/api/live/stream") as stream:
        print("Listening.", flush=True)
        for news in map(json.loads, stream):
            if news["type"] == "speed":
                belt_m_s, running = news["belt_speed_m_s"], news["mode"] == "running"
            elif news["type"] == "step" and running:
                steps += 1
                print(f"{news['foot']:>5} {news['step_length_m']:.2f} m, belt {belt_m_s:.2f} m/s")
                if steps % 4 == 0:
                    mark(address, "four steps")
    print(f"The walk has ended, after {steps} steps.")


if __name__ == "__main__":
    main((sys.argv[1] if sys.argv[1:] else "http://127.0.0.1:8470").rstrip("/"))
