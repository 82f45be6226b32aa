from contextlib import ExitStack, closing

import numpy as np
import pytest
import zmq
from numpy.testing import assert_array_equal

from tests.support.waiting import read_rows, wait_for
from vrwalk.hardware.sensors.settings import ZmqSettings
from vrwalk.hardware.sensors.zmq_source import ZmqSource

pytestmark = pytest.mark.realtime
ROWS = np.arange(330.0).reshape(30, 11)


@pytest.fixture
def connect():
    with ExitStack() as stack:
        publisher = stack.enter_context(stack.enter_context(zmq.Context()).socket(zmq.XPUB))
        port = publisher.bind_to_random_port("tcp://127.0.0.1")

        def connect(**changes):
            settings = ZmqSettings(endpoint=f"tcp://127.0.0.1:{port}", **changes)
            source = stack.enter_context(closing(ZmqSource(settings)))
            assert publisher.poll(15_000)
            return publisher, source

        yield connect


def test_rows_come_unchanged_in_any_block_size(connect):
    publisher, source = connect()
    assert source.read(0).forces.shape == source.read(0.01).forces.shape == (0, 11)
    assert "start their publisher" in wait_for(lambda: source.read(0.2) and source.fault)
    for block in np.split(ROWS, [1, 1, 11]):
        publisher.send(block.tobytes())
    assert_array_equal(read_rows(source, 30), ROWS)
    assert source.fault is None


def test_a_malformed_message_is_a_row_of_nan_and_is_explained(connect):
    publisher, source = connect()
    publisher.send(ROWS[:1].tobytes())
    publisher.send(ROWS[:1].astype("<f4").tobytes())
    assert_array_equal(read_rows(source, 2), [ROWS[0], [np.nan] * 11])
    assert "44 bytes" in source.fault


def test_the_rig_sets_the_order_of_channels(connect):
    channels = ("fz", "fy", "fx", "skip", "cop_y", "cop_x", "time")
    publisher, source = connect(single_plate=True, channels=channels, length_unit="cm")
    publisher.send(np.array([700, 20, 3, 99, 50, 25, 12.5]).tobytes())
    assert_array_equal(
        read_rows(source, 1), [[12.5, 3, 20, 700, 0.25, 0.5, 0, 0, 0, np.nan, np.nan]]
    )
