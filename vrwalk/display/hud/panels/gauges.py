"""How far, how long and how fast."""

from vrwalk.display.hud import colours, words
from vrwalk.display.hud.layout import PanelLayout, TextStyle

TRACK_STEPS = 200
GAUGE_STEPS = 40  # to each side of the target; the tolerance is a quarter of that
_TRACK_WIDTH = 11.0


def progress_panel(
    style: TextStyle, walked_m: int, track_step: int | None, remaining_s: int | None
) -> PanelLayout:
    distance_width = 5.4 if walked_m < 1000 else 6.4
    track_width = 0.0 if track_step is None else _TRACK_WIDTH
    # Room for the widest figures, so that the panel keeps its size as they change.
    widest_time = words.TIME_LEFT.format(time="00:00" if (remaining_s or 0) < 6000 else "000:00")
    time_width = 0.0 if remaining_s is None else style.measure(widest_time) + 0.6
    layout = PanelLayout(style, distance_width + track_width + time_width + 1.2, 1.8)
    layout.frame(layout.box)
    inner = layout.box.inset(0.6, 0)
    layout.sprite("footprints", inner.column(0, 1.2).square(1.2), colours.INDIGO)
    layout.text(f"{walked_m:,} m", inner.column(1.3, distance_width - 1.4), align="right")
    if track_step is not None:
        track = inner.column(distance_width + 0.9, track_width - 2.2).inset(0, 0.7)
        done = track.width * track_step / TRACK_STEPS
        layout.frame(track, colours.FOLD, "patch")
        if done > track.height:
            layout.frame(track.column(0, done), colours.INDIGO, "patch")
        layout.sprite("flag", track.column(track.width - 0.1, 1.3).square(1.3))
        layout.sprite("disc", track.column(done, 0).square(0.95), colours.VERMILION)
    if remaining_s is not None:
        time = f"{remaining_s // 60}:{remaining_s % 60:02}"
        layout.text(words.TIME_LEFT.format(time=time), inner.column(-time_width), align="right")
    return layout


def speed_panel(style: TextStyle, step: int) -> PanelLayout:
    """`step` is how far the walker's speed is above the target, up to `GAUGE_STEPS` either way."""
    on_target = abs(step) <= GAUGE_STEPS / 4
    layout = PanelLayout(style, 22.0, 4.3)
    layout.frame(layout.box)
    advice = words.JUST_RIGHT if on_target else words.FASTER if step < 0 else words.SLOWER
    ink = colours.DEEP_GREEN if on_target else colours.INK
    layout.text(advice, layout.box.row(0.25, 1.7), ink, 1.3)
    row = layout.box.row(2.6, 1.3).inset(0.6, 0)
    layout.text(words.SLOW, row.column(0, 2.6), colours.SOFT_INK)
    layout.text(words.FAST, row.column(-2.6), colours.SOFT_INK)
    scale = row.inset(3.1, 0.25)
    layout.frame(scale, colours.FOLD, "patch")
    layout.frame(scale.inset(scale.width * 3 / 8, -0.12), colours.GREEN, "patch")
    needle = scale.column(scale.width * (1 + step / GAUGE_STEPS) / 2, 0)
    layout.sprite("flat", needle.inset(-0.08, -0.2), colours.INK)
    layout.sprite("pointer", needle.row(-0.45, 0).square(1.1), colours.INK)
    return layout
