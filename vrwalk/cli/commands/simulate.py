"""Run a walk with no clock or picture, as fast as it can go. No device is ever opened."""

import threading

from vrwalk.cli.terminal import on_interrupt
from vrwalk.cli.walk_options import WalkRequest, walk_command, walk_folder
from vrwalk.cli.walk_terminal import clock, conclude, event_line
from vrwalk.runtime.plan import plan_walk
from vrwalk.runtime.simulated_walk import simulate
from vrwalk.values.event import Event


@walk_command
def command(request: WalkRequest) -> None:
    def tell(event: Event) -> None:
        if line := event_line(event):
            print(f"{clock(event.time_s):>6}  {line}")

    plan = plan_walk(request.options, always_simulated=True)
    for note in plan.notes:
        print(note)
    interrupted = threading.Event()
    with on_interrupt(interrupted.set):
        outcome = simulate(plan, walk_folder(request.out), tell, interrupted.is_set)
    conclude(outcome)
