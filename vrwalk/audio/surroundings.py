"""The sounds that never stop: a street's murmur, its music, its signal and its station."""

from vrwalk.audio import placement
from vrwalk.audio.device import Device, Track
from vrwalk.audio.library import ClipLibrary
from vrwalk.audio.placement import FULL, SILENT, Gains
from vrwalk.market.street import Street

_PLACED = {"train": "train", "jingle": "jingle", "temple-bell": "jingle", "signal": "signal"}
_TRAIN_HEARD_M, _JINGLE_HEARD_M, _BELL_HEARD_M = 70.0, 40.0, 120.0


def loops_heard(street: Street, route_m: float, music: bool) -> dict[str, Gains]:
    """The corridor and the track are for experiments, and have nothing but a quiet room's air."""
    if street.scenery in ("corridor", "track"):
        heard = {"street-indoors": FULL.times(0.25)}
    else:
        heard = {f"street-{street.scenery}": FULL}
        if music:
            heard[f"music-{street.scenery}"] = FULL
    if street.station:
        heard["train"] = placement.of_lap_end(street, route_m, _TRAIN_HEARD_M)
        heard["jingle"] = placement.of_lap_end(street, route_m, _JINGLE_HEARD_M)
    elif street.scenery == "temple":
        heard["temple-bell"] = placement.of_lap_end(street, route_m, _BELL_HEARD_M)
    if street.signals_at_m:
        heard["signal"] = placement.of_signal(street, route_m)
    return heard


class Surroundings:
    def __init__(
        self, device: Device, library: ClipLibrary, streets: list[Street], music: bool
    ) -> None:
        names = sorted({name for street in streets for name in loops_heard(street, 0.0, music)})
        self._tracks: dict[str, Track] = {}
        for name in names:
            sound = library.loop(name, _PLACED.get(name, name.split("-")[0]), name in _PLACED)
            self._tracks[name] = device.track()
            self._tracks[name].play(sound, SILENT, loop=True)

    def update(self, heard: dict[str, Gains], loudness: float, elapsed_s: float) -> None:
        """Loops glide at one rate, so the sum of an old street's and a new one's never grows."""
        for name, track in self._tracks.items():
            track.glide(heard.get(name, SILENT).times(loudness), elapsed_s)

    def duck(self, factor: float) -> None:
        for track in self._tracks.values():
            track.duck(factor)
