"""Typed messages as MessagePack. Nothing that arrives can run code, as it could with pickle."""

from typing import Any

import msgspec
import numpy as np


def _pack_array(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.shape, value.astype("<f8", copy=False).tobytes()
    if isinstance(value, np.generic):
        return value.item()
    raise NotImplementedError(f"{type(value)} cannot be sent")


def _unpack_array(_: type, value: Any) -> Any:
    shape, data = value
    return np.frombuffer(data, "<f8").reshape(shape)


def encoder() -> msgspec.msgpack.Encoder:
    return msgspec.msgpack.Encoder(enc_hook=_pack_array)


def decoder(kinds: Any) -> msgspec.msgpack.Decoder[Any]:
    return msgspec.msgpack.Decoder(kinds, dec_hook=_unpack_array)
