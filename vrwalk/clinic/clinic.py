"""One data folder, opened."""

import shutil

from vrwalk.clinic.database import Database
from vrwalk.clinic.folder import DataFolder
from vrwalk.clinic.people import People
from vrwalk.clinic.refusals import ConflictError
from vrwalk.clinic.setup import Setup, Setups
from vrwalk.clinic.walks import Walks


class Clinic:
    def __init__(self, folder: DataFolder, database_called: str | None = None) -> None:
        self.folder = folder
        self.database = Database(folder.database, database_called)
        self.people = People(self.database)
        self.walks = Walks(self.database)
        self.setups = Setups(self.database)

    def setup_for(self, person_id: str) -> Setup:
        """Their last setup. A new person gets the room's settings from the latest walk."""
        self.people.get(person_id)
        if remembered := self.setups.remembered(person_id):
            return remembered
        last = self.walks.newest(limit=1)
        return last[0].setup.room_only() if last else Setup()

    def erase_person(self, person_id: str) -> None:
        self.people.get(person_id)
        for entry in self.walks.newest(person_id):
            self._erase_record(entry.id)
        self.people.remove(person_id)

    def erase_walk(self, walk_id: str) -> None:
        self._erase_record(self.walks.get(walk_id).id)
        self.walks.remove(walk_id)

    def _erase_record(self, walk_id: str) -> None:
        """Files go before their rows, so an erasure that fails leaves no record unlisted."""
        folder = self.folder.walk(walk_id)
        try:
            if folder.exists():
                shutil.rmtree(folder)
        except OSError as error:
            raise ConflictError(
                f"{folder} を消去できません。中のファイルを閉じて、もう一度お試しください。",
                f"{folder} cannot be erased ({error.strerror}): close its files and try again.",
            ) from error
