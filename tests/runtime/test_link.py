import msgspec
import numpy as np
import pytest
import zmq

from vrwalk.control.instructions import Instruction, Start
from vrwalk.runtime import link
from vrwalk.runtime.display_process.messages import FromDisplay, Hello
from vrwalk.runtime.link import Link, new_link_ends
from vrwalk.values.signals import Markers, Samples


@pytest.fixture
def ends():
    """A serving link that takes instructions, and the client's end that belongs to it."""
    server_end, client_end = new_link_ends()
    with Link(server_end, Instruction | Hello, serve=True) as server:
        yield server, msgspec.structs.replace(client_end, endpoint=server.endpoint)


def test_arrays_cross_the_wire_whole():
    forces = np.array([[0.1, np.nan, 3.0]]).T
    markers = Markers(("LHEE",), np.arange(2.0), np.ones((2, 1, 3)))
    arrived = link.decoder(Samples).decode(link.encoder().encode(Samples(forces, markers)))
    np.testing.assert_array_equal(arrived.forces, forces)
    np.testing.assert_array_equal(arrived.markers.positions_m, markers.positions_m)


def test_only_the_holder_of_the_keys_is_heard(ends):
    server, client_end = ends
    assert server.endpoint.startswith("tcp://127.0.0.1:")
    wrong_key = msgspec.structs.replace(client_end, own_secret=new_link_ends()[1].own_secret)
    with (
        zmq.Context() as context,
        context.socket(zmq.DEALER) as plain,
        Link(wrong_key, Instruction, serve=False) as stranger,
        Link(client_end, Instruction, serve=False) as friend,
    ):
        plain.linger = 0
        plain.connect(server.endpoint)
        plain.send(link.encoder().encode(Start()))
        stranger.send(Start())
        friend.send(Hello())
        assert server.receive(10) + server.receive(0.5) == [Hello()]
        for _ in range(6):
            server.send(Start())
        heard = friend.receive(10) + friend.receive(0.5)
        assert heard == [Start()] * 6
        assert not stranger.receive()
        assert not plain.poll(0)


def test_a_display_with_the_right_keys_still_cannot_give_orders():
    server_end, client_end = new_link_ends()
    with Link(server_end, FromDisplay, serve=True) as server:
        client_end = msgspec.structs.replace(client_end, endpoint=server.endpoint)
        with Link(client_end, Instruction, serve=False) as display:
            display.send(Start())
            display.send(Hello())
            assert (server.receive(10) or server.receive(10)) == [Hello()]
