"""The kinds of address that a rig file holds."""

from typing import Annotated

from msgspec import Meta

Host = Annotated[str, Meta(min_length=1, max_length=253)]
Port = Annotated[int, Meta(ge=1, le=65535)]
# A MAC address, or on macOS a UUID; or the name that the device advertises.
BluetoothAddress = Annotated[str, Meta(min_length=1, max_length=100)]
