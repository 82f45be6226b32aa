import pytest

from vrwalk.control.safety.states import FIRST_MODE, Trigger, next_mode
from vrwalk.values.status import Mode

TABLE = """
          START    PAUSE    HAZARD   END     BELT_AT_REST
WAITING   RUNNING  WAITING  WAITING  ENDING  WAITING
RUNNING   RUNNING  PAUSED   STOPPED  ENDING  RUNNING
PAUSED    RUNNING  PAUSED   STOPPED  ENDING  PAUSED
STOPPED   RUNNING  STOPPED  STOPPED  ENDING  STOPPED
ENDING    ENDING   ENDING   ENDING   ENDING  ENDED
ENDED     ENDED    ENDED    ENDED    ENDED   ENDED
"""
TRIGGERS, *ROWS = (line.split() for line in TABLE.strip().splitlines())
EXPECTED = {
    (Mode[row[0]], Trigger[trigger]): Mode[after]
    for row in ROWS
    for trigger, after in zip(TRIGGERS, row[1:], strict=True)
}


@pytest.mark.parametrize("trigger", Trigger)
@pytest.mark.parametrize("mode", Mode)
def test_every_mode_and_trigger(mode, trigger):
    assert next_mode(mode, trigger) is EXPECTED[mode, trigger]


def test_only_start_leads_to_running():
    assert FIRST_MODE is not Mode.RUNNING
    ways_in = {
        trigger
        for mode in Mode
        for trigger in Trigger
        if mode is not Mode.RUNNING and next_mode(mode, trigger) is Mode.RUNNING
    }
    assert ways_in == {Trigger.START}
