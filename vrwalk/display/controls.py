"""Reads the keyboard and any gamepads."""

from collections.abc import Iterator

from panda3d.core import (
    ButtonEvent,
    GraphicsOutput,
    GraphicsWindow,
    InputDevice,
    InputDeviceManager,
)

from vrwalk.values.view import Button

# By Panda3D's names for keys and for gamepad buttons.
BINDINGS: dict[Button, tuple[str, ...]] = {
    Button.CHOOSE: ("space", "enter", "face_a", "trigger"),
    Button.NEXT: ("arrow_right", "page_down", "dpad_right", "rshoulder"),
    Button.PREVIOUS: ("arrow_left", "page_up", "dpad_left", "lshoulder"),
    Button.UNDO: ("backspace", "face_b"),
    Button.PEEK: ("l", "face_y"),
    Button.FASTER: ("arrow_up", "dpad_up"),
    Button.SLOWER: ("arrow_down", "dpad_down"),
    Button.STOP: ("escape", "start", "back"),
}
_BUTTONS = {name: button for button, names in BINDINGS.items() for name in names}
_PADS = ("gamepad", "flight_stick")


def pressed(output: GraphicsOutput, click_stops: bool = False) -> list[Button]:
    """Since the last call. A key that is held down counts once."""
    buttons = _BUTTONS | {"mouse1": Button.STOP} if click_stops else _BUTTONS
    presses = []
    for device in _devices(output):
        device.poll()
        if device.has_button_event():
            for event in device.get_button_events().events:
                if event.type == ButtonEvent.T_down and event.button.name in buttons:
                    presses.append(buttons[event.button.name])
    return presses


def _devices(output: GraphicsOutput) -> Iterator[InputDevice]:
    if not isinstance(output, GraphicsWindow):
        return
    yield from output.get_input_devices()
    manager = InputDeviceManager.get_global_ptr()
    manager.update()  # finds a pad that is plugged in during the walk
    for kind in _PADS:
        yield from manager.get_devices(getattr(InputDevice.DeviceClass, kind))
