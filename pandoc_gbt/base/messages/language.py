"""Choose the language of messages: that of PANDOC_GBT_LANG, else the system's, else English."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

LANGUAGES = ("en", "zh")
# In the order in which gettext asks them.
_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
# Windows numbers a language in the low ten bits of an id, and its region in the rest.
_WINDOWS_CHINESE, _WINDOWS_LANGUAGE_BITS = 0x04, 0x3FF
_follows_system = ContextVar("follows_system", default=False)


def current_language() -> str:
    asked = os.environ.get("PANDOC_GBT_LANG", "").strip().lower()[:2]
    if asked in LANGUAGES:
        return asked
    return "zh" if _follows_system.get() and _system_is_chinese() else "en"


@contextmanager
def in_system_language() -> Iterator[None]:
    """Speak to a person. A program that calls the API gets English wherever it runs."""
    token = _follows_system.set(True)
    try:
        yield
    finally:
        _follows_system.reset(token)


def _system_is_chinese() -> bool:
    # Terminals on Windows set LANG to English whatever the system's language is.
    if sys.platform == "win32":
        return _windows_is_chinese()
    names = [value.lower() for variable in _VARIABLES if (value := os.environ.get(variable))]
    # Programs that are started from the Dock get no such variables.
    if not names and sys.platform == "darwin":
        names = [_mac_language()]
    return bool(names) and names[0].startswith("zh")


@cache
def _windows_is_chinese() -> bool:
    if sys.platform != "win32":
        return False
    import ctypes

    language = ctypes.windll.kernel32.GetUserDefaultUILanguage()
    return bool(language & _WINDOWS_LANGUAGE_BITS == _WINDOWS_CHINESE)


@cache
def _mac_language() -> str:
    import plistlib

    path = os.path.expanduser("~/Library/Preferences/.GlobalPreferences.plist")
    try:
        with open(path, "rb") as file:
            return str(plistlib.load(file)["AppleLanguages"][0])
    except (OSError, ValueError, LookupError):
        return ""
