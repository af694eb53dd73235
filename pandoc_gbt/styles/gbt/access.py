"""Which of a work's addresses an entry prints, and so whether it counts as online."""

from __future__ import annotations

from pandoc_gbt.library.kinds import BORN_ONLINE
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.works.work import Work


def is_online_first(work: Work) -> bool:
    return work.kind == "article" and not work.has("volume", "number", "issue")


class Access:
    def __init__(self, work: Work, settings: Settings) -> None:
        only_online = work.kind in BORN_ONLINE or is_online_first(work)
        # The 2025 edition wants a path to what is online: a DOI not printed as such is one.
        address = work.link if settings.style.edition == "2025" and not settings.doi else work.url
        self.url = address if settings.url or only_online else ""
        # An identifier may be the only way to a work that has no printed form.
        wanted = settings.doi or (only_online and not self.url and settings.style.edition != "2005")
        self.doi = self._unless_in_url(work.doi) if wanted else ""
        self.cstr = self._unless_in_url(work.fields.get("cstr", "")) if wanted else ""
        self.online = bool(self.url or self.doi or self.cstr)

    def _unless_in_url(self, identifier: str) -> str:
        return "" if identifier.lower() in self.url.lower().replace("%2f", "/") else identifier
