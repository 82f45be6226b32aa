"""What really comes out of the mixer."""

import sys
import wave as wav

import msgspec
import numpy as np
import pytest

from tests.support.listener import LEVELS, level_db, likeness_to_itself, only, quiet_street, rms
from vrwalk.audio.alert import LEAST_RMS
from vrwalk.audio.clips import RATE_HZ, replaceable_names
from vrwalk.audio.settings import SoundSettings
from vrwalk.market.street import Street
from vrwalk.values.view import Cue, View

# The mixer runs on while a starved test waits, and a short sound could then go unheard.
pytestmark = [
    pytest.mark.realtime,
    pytest.mark.skipif(sys.platform == "win32", reason="there SDL lets nobody read its file"),
]


def at(route_m, street="market", **fields):
    return View(street=street, route_m=route_m, **fields)


def write_wav(path, left, right, rate_hz=RATE_HZ):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as raw, wav.open(raw, "wb") as file:
        file.setparams((2, 2, rate_hz, 0, "NONE", ""))
        file.writeframes((np.column_stack([left, right]) * 32_767).astype("<i2").tobytes())


def sine(hz, duration_s, rate_hz=RATE_HZ):
    return np.sin(2 * np.pi * hz * np.arange(round(duration_s * rate_hz)) / rate_hz)


def strongest_hz(wave):
    return np.abs(np.fft.rfft(wave.sum(axis=1))).argmax() * RATE_HZ / len(wave)


def shop_on(side, street):
    return next(shop for shop in street.shops if shop.side == side)


@pytest.mark.parametrize(("side", "ear"), [("left", 0), ("right", 1)])
def test_a_seller_calls_from_their_own_side(listen, streets, side, ear):
    shop = shop_on(side, streets["market"])
    street = msgspec.structs.replace(streets["market"], shops=(shop,))
    heard = listen(only("voice_level"), market=street).hear(at(shop.at_m - 4, route_speed_m_s=1), 2)
    assert rms(heard)[ear] > 2 * rms(heard)[1 - ear] > 0.002


def test_a_voice_fades_with_distance(listen, streets):
    shop = shop_on("left", streets["market"])
    listener = listen(only("voice_level"), "market")
    greeting = [Cue("greeting", shop.id)]
    near, further, far = (
        np.abs(listener.hear(at(shop.at_m + away_m), 2.5, greeting)).max() for away_m in (0, 10, 30)
    )
    assert near > 1.8 * further > 0.05
    assert far == 0


def test_the_station_grows_louder_and_falls_behind(listen):
    listener = listen(only("station_level"), "market")
    levels = []
    for route_m in (5, 30, 55, 78, 115):
        listener.hear(at(route_m), 1)
        levels.append(rms(listener.hear(at(route_m), 1.6)).mean())
    assert levels[0] == 0
    assert 0 < 4 * levels[1] < 2 * levels[2] < levels[3]
    assert levels[4] < levels[3] / 3


def test_the_crossing_signal_is_heard_only_near_the_crossing(listen, streets):
    listener = listen(only("street_level"), "market")

    def signal_strength(route_m):
        listener.hear(at(route_m), 1)
        heard = listener.hear(at(route_m), 3.6)[:, 1]
        hz = np.fft.rfftfreq(len(heard), 1 / RATE_HZ)
        return np.linalg.norm(np.fft.rfft(heard, norm="forward")[np.abs(hz - 1180) < 10])

    assert signal_strength(streets["market"].signals_at_m[0]) > 2 * signal_strength(15)


def test_footsteps_sound_on_heel_strikes_and_on_their_side(listen):
    listener = listen(only("footstep_level"), "corridor")
    view = at(0, "corridor", route_speed_m_s=1)
    assert not listener.hear(view, 1).any()
    left, right = (rms(listener.hear(view, 1, [Cue("footstep", f)])) for f in ("left", "right"))
    assert left[0] > 1.2 * left[1] > 0
    assert right[1] > 1.2 * right[0] > 0


def test_each_level_is_separate_and_proportional(listen):
    def peak(level):
        settings = msgspec.structs.replace(only(), cue_level=level)
        cues = [Cue("phase"), Cue("footstep", "left")]
        return np.abs(listen(settings, "corridor").hear(at(0, "corridor"), 1.5, cues)).max()

    assert peak(0) == 0
    assert peak(0.5) == pytest.approx(peak(1) / 2, rel=0.02)


def test_music_can_be_switched_off_and_gives_way_to_a_beat(listen):
    assert not listen(only("music_level", music=False), "temple").hear(at(0, "temple"), 1).any()
    listener = listen(only("music_level"), "temple")
    assert rms(listener.hear(at(0, "temple"), 2)).min() > 0.003
    listener.hear(at(0, "temple", beat_hz=2.0), 1)
    assert not listener.hear(at(0, "temple", beat_hz=2.0), 1)[-RATE_HZ // 2 :].any()


@pytest.mark.parametrize("frame_s", [1 / 60, 0.37])
def test_the_beat_is_even_whatever_the_frame_rate(listen, frame_s):
    listener = listen(only("beat_level"), "corridor")
    heard = listener.hear(at(0, "corridor", beat_hz=1.83), 7.4, frame_s=frame_s)
    loud = np.flatnonzero(np.abs(heard[:, 0]) > 0.03)
    onsets = loud[1:][np.diff(loud) > RATE_HZ // 5]
    assert len(onsets) >= 11
    assert np.diff(onsets) == pytest.approx(RATE_HZ / 1.83, abs=1)
    assert not listener.hear(at(0, "corridor"), 1)[-RATE_HZ // 2 :].any()


@pytest.mark.parametrize("route_m", [20, 72], ids=["mid-street", "by-the-train"])
def test_the_alert_is_about_ten_decibels_over_the_street(listen, route_m):
    listener = listen(SoundSettings(), "market")
    walking = at(route_m, route_speed_m_s=1)
    before = listener.hear(walking, 6)
    during = listener.hear(walking, 2, [Cue("alert")])
    assert level_db(during) - level_db(before) == pytest.approx(10, abs=2.5)


def test_the_alert_silences_everything_else_and_cannot_be_turned_down(listen, streets):
    listener = listen(only(*LEVELS), "market")
    busy = at(72, route_speed_m_s=1, beat_hz=2.0)
    cues = [Cue("greeting", streets["market"].shops[-1].id), Cue("praise")]
    listener.hear(busy, 1)
    before = listener.hear(busy, 1, cues)
    during = listener.hear(busy, 2, [Cue("alert")], each_frame=cues)
    assert level_db(during) > level_db(before) + 6
    power = np.abs(np.fft.rfft(during.sum(axis=1))) ** 2
    hz = np.fft.rfftfreq(len(during), 1 / RATE_HZ)
    own = np.abs(hz[:, None] - np.outer([523, 659], [1, 2, 3]).ravel()).min(axis=1) < 12
    assert power[own].sum() > 0.95 * power.sum()
    alone = listen(only(), "corridor").hear(at(0, "corridor"), 2, [Cue("alert")])
    assert rms(alone) == pytest.approx([LEAST_RMS] * 2, rel=0.15)


def test_the_ambience_never_comes_round_and_has_no_gap(listen):
    listener = listen(only("street_level"), lane=quiet_street("lane"), delay_ms=1)
    heard = listener.hear(at(0, "lane"), 70, frame_s=0.1)[2 * RATE_HZ :]
    assert likeness_to_itself(heard) < 0.35  # a loop of the 32 s clip gives 1
    seconds = heard[: 66 * RATE_HZ].reshape(66, RATE_HZ, 2)
    assert min(map(level_db, seconds)) > level_db(heard) - 4


def test_the_sound_follows_the_scenery_along_one_street(listen):
    class Town(Street, frozen=True):
        def sceneries(self):
            return {"market", "riverside"}

        def scenery_at(self, route_m):
            return "market" if route_m < 50 else "riverside"

    def hiss_db(wave):
        hz = np.fft.rfftfreq(len(wave), 1 / RATE_HZ)
        sizes = np.abs(np.fft.rfft(wave[:, 0], norm="ortho"))
        return 20 * np.log10(np.median(sizes[(hz > 2500) & (hz < 3200)]))

    town = Town(**msgspec.structs.asdict(quiet_street("market")))
    listener = listen(only("street_level"), town=town)
    listener.hear(at(49, "town"), 1)
    crowd, between, water = (listener.hear(at(m, "town"), 3) for m in (49, 51, 51))
    assert hiss_db(water) > hiss_db(between) + 2 > hiss_db(crowd) + 10
    assert level_db(between) < max(level_db(crowd), level_db(water)) + 1


def test_stepping_cues_are_gentle_and_a_step_never_cuts_a_splash_short(listen):
    listener = listen(only("cue_level"), "corridor")
    hit, splash, both, chime = (
        listener.hear(at(0, "corridor"), 1.5, [Cue(kind) for kind in kinds])
        for kinds in (["step-hit"], ["splash"], ["splash", "step-hit"], ["purchase"])
    )
    assert 0 < np.abs(hit).max() < np.abs(splash).max() < np.abs(chime).max()
    assert np.sum(both**2) == pytest.approx(np.sum(splash**2))


def test_nothing_clips_even_when_every_clip_is_replaced_by_full_scale(listen, streets, tmp_path):
    for name in replaceable_names():
        write_wav(tmp_path / "loud" / f"{name}.wav", np.ones(RATE_HZ), np.ones(RATE_HZ))
    shop = msgspec.structs.replace(streets["market"].shops[-1], at_m=77.0)
    crowded = msgspec.structs.replace(streets["market"], signals_at_m=(77.0,), shops=(shop,))
    listener = listen(only(*LEVELS, folder=str(tmp_path / "loud")), "temple", market=crowded)
    cues = [Cue("greeting", shop.id), Cue("praise"), Cue("footstep", shop.side), Cue("splash")]
    heard = [
        listener.hear(at(77), 2, each_frame=cues),
        listener.hear(at(77, beat_hz=2.0), 1, each_frame=cues),
        listener.hear(at(97, "temple"), 1, each_frame=cues),
        listener.hear(at(77, beat_hz=2.0), 1, each_frame=cues),
        listener.hear(at(77, beat_hz=2.0), 1, [Cue("alert")], each_frame=cues),
    ]
    assert 0.85 < np.abs(np.concatenate(heard)).max() < 1


def test_a_replaced_loop_that_does_not_join_is_played_without_a_click(listen, tmp_path):
    ragged = sine(100, 0.5025)  # it ends at its crest
    write_wav(tmp_path / "own" / "street-temple.wav", ragged, ragged)
    listener = listen(only("street_level", folder=str(tmp_path / "own")), "temple")
    listener.hear(at(0, "temple"), 1.5)
    heard = listener.hear(at(0, "temple"), 2)[RATE_HZ // 2 :, 0]
    steepest = np.abs(heard).max() * 2 * np.pi * 100 / RATE_HZ
    assert 0 < np.abs(np.diff(heard)).max() < 1.2 * steepest


@pytest.mark.parametrize("left_share", [0.0, -1.0], ids=["right-only", "opposed"])
def test_a_stereo_clip_still_comes_from_its_shop(listen, streets, tmp_path, left_share):
    folder = tmp_path / "歩行 データ" / "山田 é"
    note = sine(440, 1, 22_050)
    for voice in ("low", "high"):
        write_wav(folder / f"Greeting-{voice}.WAV", left_share * note, note, 22_050)
    shop = shop_on("left", streets["market"])
    listener = listen(only("voice_level", folder=str(folder)), "market")
    heard = listener.hear(at(shop.at_m), 1.5, [Cue("greeting", shop.id)])
    assert strongest_hz(heard) == pytest.approx(440, abs=2)
    assert rms(heard)[0] > 3 * rms(heard)[1] > 0
    assert listener.sound.take_notes() == []


@pytest.mark.parametrize("content", [b"", b"RIFF\0\0", b"not a sound" * 99])
def test_a_broken_replacement_is_named_and_the_shipped_clip_plays(listen, tmp_path, content):
    (tmp_path / "alert.wav").write_bytes(content)
    listener = listen(only(folder=str(tmp_path)), "corridor")
    (note,) = listener.sound.take_notes()
    assert "alert.wav" in note
    heard = listener.hear(at(0, "corridor"), 2, [Cue("alert")])
    assert rms(heard) == pytest.approx([LEAST_RMS] * 2, rel=0.15)


def test_a_change_of_street_changes_the_sound(listen):
    listener = listen(SoundSettings(), "festival", "corridor")
    festival = rms(listener.hear(at(0, "festival"), 3)).mean()
    listener.hear(at(0, "corridor"), 1)
    assert 0 < rms(listener.hear(at(0, "corridor"), 1)).mean() < festival / 2
