"""The process in which a user's functions run in a live walk."""

import os
import sys
import threading

from vrwalk.errors import InputError
from vrwalk.runtime.children import join_supervisor
from vrwalk.runtime.control_process.messages import Heartbeat, Refusal
from vrwalk.runtime.link import Link
from vrwalk.runtime.user_code.code import Sources
from vrwalk.runtime.user_code.functions import Functions
from vrwalk.values.user_code import Reply, State

_IDLE_S = 0.1


def _exit_with_parent(dismissed: threading.Event) -> None:
    """From a thread, since the main one may be stuck in the user's code."""
    dismissed.wait()
    os._exit(0)


def _serve(link: Link) -> None:
    link.send(Heartbeat())
    while not (setup := link.receive(_IDLE_S)):
        pass
    functions = Functions(setup[0])
    link.send(Reply([]))
    while True:
        for states in link.receive(_IDLE_S):
            link.send(reply := functions.reply(states))
            if reply.failure:
                return


def main() -> None:
    link, dismissed = join_supervisor(Sources | list[State])
    threading.Thread(target=_exit_with_parent, args=(dismissed,), daemon=True).start()
    sys.stdout = sys.stderr  # a child's own output goes nowhere
    try:
        _serve(link)
    except InputError as error:
        link.send(Refusal.of(error))
    dismissed.wait()


if __name__ == "__main__":
    main()
