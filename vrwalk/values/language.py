"""Text in the product's two languages."""

from typing import Literal

from vrwalk.values.settings import Settings

Language = Literal["ja", "en"]


class Phrase(Settings, frozen=True):
    ja: str
    en: str

    def say(self, language: Language) -> str:
        return self.ja if language == "ja" else self.en

    def format(self, **fields: "Phrase | str | float") -> "Phrase":
        """Fill `{name}` fields; a field that is itself a phrase follows the language."""

        def filled(language: Language) -> str:
            words = {k: v.say(language) if isinstance(v, Phrase) else v for k, v in fields.items()}
            return self.say(language).format(**words)

        return Phrase(filled("ja"), filled("en"))
