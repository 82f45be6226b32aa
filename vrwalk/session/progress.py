"""Where a walk stands, for the therapist."""

import msgspec

from vrwalk.session.phase import PhaseMode, Scale
from vrwalk.values.language import Phrase
from vrwalk.values.view import Prompt


class Progress(msgspec.Struct, frozen=True, kw_only=True):
    phases: tuple[Phrase, ...]  # their names, in the order of this walk
    index: int
    mode: PhaseMode
    prompt: Prompt
    share: float  # of the phase
    phase_s: float
    phase_m: float
    remaining_s: float | None
    set_speed_m_s: float | None  # of the belt, the target or the pacer
    speed_limit_m_s: float | None  # the therapist's
    body_weight_support: float
    own_speed_m_s: float | None
    steps: int
    asking: Scale | None
    pulse_bpm: int | None
    finished: bool
