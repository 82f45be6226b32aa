"""Asks for ratings from 0 to 10, whose answers light up in turn for the one button."""

from collections import deque
from collections.abc import Iterable

from vrwalk.session.protocol import Scale
from vrwalk.session.results import Rating
from vrwalk.values.event import Event
from vrwalk.values.language import Phrase
from vrwalk.values.view import Button, Question

_ANSWERS = tuple(str(value) for value in range(11))
_READING_S = 3.0  # before the highlight begins to move
_UNDO_WINDOW_S = 3.0
_BOUNCE_S = 0.7  # a trembling hand presses twice
_ROUNDS = 4  # then it is left unanswered, so that no walk waits for ever

QUESTIONS: dict[Scale, tuple[Phrase, Phrase, Phrase]] = {
    "exertion": (
        Phrase("どのくらい きついですか", "How hard is the effort?"),
        Phrase("とても楽", "No effort"),
        Phrase("とてもきつい", "Hardest"),
    ),
    "sickness": (
        Phrase("気分の悪さは ありますか", "Do you feel sick or dizzy?"),
        Phrase("まったくない", "Not at all"),
        Phrase("とても悪い", "Very much"),
    ),
    "comfort": (
        Phrase("歩きやすかったですか", "How comfortable was it?"),
        Phrase("歩きにくい", "Not at all"),
        Phrase("歩きやすい", "Very"),
    ),
}


class OpenQuestion:
    """One question, from its appearing until `over`."""

    def __init__(self, scale: Scale, pace_s: float) -> None:
        self.scale = scale
        self.highlighted = 0
        self._pace_s = pace_s
        self._moves_in_s = _READING_S + pace_s
        self._timeout_s = self._left_s = _READING_S + _ROUNDS * len(_ANSWERS) * pace_s
        self._chosen_for_s: float | None = None

    @property
    def answer(self) -> int | None:
        return None if self._chosen_for_s is None else self.highlighted

    @property
    def over(self) -> bool:
        if self._chosen_for_s is None:
            return self._left_s <= 0
        return self._chosen_for_s >= _UNDO_WINDOW_S

    def advance(self, elapsed_s: float) -> None:
        if self._chosen_for_s is not None:
            self._chosen_for_s += elapsed_s
            return
        self._left_s -= elapsed_s
        self._moves_in_s -= elapsed_s
        if self._moves_in_s <= 0:
            self._move(1, self._pace_s)

    def press(self, button: Button) -> None:
        self._left_s = self._timeout_s
        if self._chosen_for_s is not None:
            if button is Button.UNDO or (
                button is Button.CHOOSE and self._chosen_for_s > _BOUNCE_S
            ):
                self._chosen_for_s = None
                self._move(0, self._pace_s)
        elif button is Button.CHOOSE:
            self._chosen_for_s = 0.0
        elif button in (Button.NEXT, Button.PREVIOUS):
            self._move(1 if button is Button.NEXT else -1, _READING_S + self._pace_s)

    def question(self) -> Question:
        text, low, high = QUESTIONS[self.scale]
        return Question(text, _ANSWERS, low, high, self.highlighted, self.answer is not None)

    def _move(self, by: int, stay_s: float) -> None:
        self.highlighted = (self.highlighted + by) % len(_ANSWERS)
        self._moves_in_s = stay_s


class Questionnaire:
    """Asks a phase's questions one after another, and keeps every rating of the walk."""

    def __init__(self, pace_s: float) -> None:
        self.ratings: list[Rating] = []
        self.asking: OpenQuestion | None = None
        self.about_phase: int | None = None
        self._pace_s = pace_s
        self._waiting: deque[Scale] = deque()

    @property
    def busy(self) -> bool:
        return self.asking is not None or bool(self._waiting)

    def plan(self, scales: Iterable[Scale]) -> None:
        self._waiting.extend(scales)

    def advance(self, time_s: float, elapsed_s: float) -> list[Event]:
        if self.asking is None:
            if self._waiting:
                self.asking = OpenQuestion(self._waiting.popleft(), self._pace_s)
            return []
        self.asking.advance(elapsed_s)
        return self._close(time_s) if self.asking.over else []

    def rate(self, time_s: float, scale: Scale, value: int) -> list[Event]:
        """The therapist's entry, which the walker is then not asked for as well."""
        if self.asking and self.asking.scale == scale:
            self.asking = None
        elif scale in self._waiting:
            self._waiting.remove(scale)
        return [self._keep(Rating(time_s, scale, value, True, self.about_phase))]

    def abandon(self, time_s: float) -> list[Event]:
        self._waiting.clear()
        return self._close(time_s)

    def _close(self, time_s: float) -> list[Event]:
        asked, self.asking = self.asking, None
        if asked is None:
            return []
        return [self._keep(Rating(time_s, asked.scale, asked.answer, False, self.about_phase))]

    def _keep(self, rating: Rating) -> Event:
        self.ratings.append(rating)
        said = "not answered" if rating.value is None else f"{rating.value} of 10"
        by = "therapist" if rating.by_therapist else "walker"
        data = {"scale": rating.scale, "value": rating.value, "by": by, "phase": rating.phase}
        return Event(rating.time_s, "rating", f"{rating.scale}: {said}", data)
