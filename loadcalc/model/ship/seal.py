"""The record that a ship's fixed data was approved, and whether the data still matches it."""

from msgspec import Struct


class Seal(Struct, frozen=True, kw_only=True):
    file: str
    fingerprint: str = ""  # hers when she was sealed
    date: str = ""
    despite: str = ""  # what was wrong with her, if she was sealed by force
    broken: str = ""  # how her data now differs, or why the seal cannot be trusted; empty while it holds

    @property
    def state(self) -> str:
        return "SEAL BROKEN" if self.broken else f"sealed {self.date}"
