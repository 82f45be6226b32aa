"""What the therapist chooses before a walk. It is remembered for the person's next."""

from typing import Annotated, Literal

import msgspec
from msgspec import Meta

from vrwalk.clinic.database import Database, as_json
from vrwalk.display.settings import StereoMode
from vrwalk.values.settings import Settings

Estimator = Literal["kalman", "kalman-song", "force-ratio", "push-off"]
Key = Annotated[str, Meta(max_length=200, description="A `key` from /api/library.")]
MOST_EXTRA_TIME_S = 2700.0
MOST_EXTRA_SPEED_M_S = 0.5


class Setup(Settings, frozen=True, kw_only=True):
    """The choices for one walk."""

    rig: Key = "simulated"
    protocol: Key = "stroll"
    street: Key = "market"
    estimator: Estimator = "kalman"
    walker: Key = "older"  # who stands in for the person on a simulated rig
    picture: bool = True
    full_screen_monitor: Annotated[int, Meta(ge=1, le=16)] | None = None
    stereo: StereoMode = "mono"
    sound: bool = True
    music: bool = True
    optic_flow_gain: Annotated[float, Meta(ge=0.25, le=4)] = 1.0
    max_speed_m_s: Annotated[float, Meta(ge=0.1, le=3)] | None = None  # under the person's own
    extra_time_s: Annotated[float, Meta(ge=0, le=MOST_EXTRA_TIME_S)] = 0.0
    extra_speed_m_s: Annotated[float, Meta(ge=0, le=MOST_EXTRA_SPEED_M_S)] = 0.0

    @property
    def dose(self) -> tuple[float | None, float, float]:
        return self.max_speed_m_s, self.extra_time_s, self.extra_speed_m_s

    def room_only(self) -> "Setup":
        """What belongs to the room rather than to one person."""
        return Setup(
            rig=self.rig,
            picture=self.picture,
            full_screen_monitor=self.full_screen_monitor,
            sound=self.sound,
        )


class Setups:
    def __init__(self, database: Database) -> None:
        self._database = database

    def remembered(self, person_id: str) -> Setup | None:
        rows = self._database.query("SELECT json FROM setups WHERE person_id = ?", person_id)
        return msgspec.json.decode(rows[0][0], type=Setup) if rows else None

    def remember(self, person_id: str, setup: Setup) -> None:
        with self._database.transaction() as connection:
            connection.execute(
                "INSERT INTO setups (person_id, json) VALUES (?, ?) "
                "ON CONFLICT (person_id) DO UPDATE SET json = excluded.json",
                [person_id, as_json(setup)],
            )

    def answer_suggestion(self, person_id: str, walk_id: str, setup: Setup) -> None:
        with self._database.transaction() as connection:
            connection.execute(
                "INSERT OR REPLACE INTO setups VALUES (?, ?, ?)",
                [person_id, as_json(setup), walk_id],
            )

    def suggestion_answered(self, walk_id: str) -> bool:
        sql = "SELECT 1 FROM setups WHERE suggestion_answered_for = ?"
        return bool(self._database.query(sql, walk_id))
