"""Run one walk in real time, on the simulated rig or a real one."""

from vrwalk.cli.walk_options import WalkRequest, walk_command
from vrwalk.cli.walk_terminal import prepare_walk, run_in_terminal
from vrwalk.runtime.plan import plan_walk


@walk_command
def command(request: WalkRequest) -> None:
    plan = plan_walk(request.options)
    run_in_terminal(
        prepare_walk(plan, request.out, request.display, request.start, request.remote_display)
    )
