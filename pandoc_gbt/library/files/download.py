"""Fetch a library over http(s), within the limits of time and size."""

from __future__ import annotations

import threading
import time
from http.client import HTTPException
from urllib import request
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit, urlunsplit

from pandoc_gbt.base import limits
from pandoc_gbt.base.messages import system_reason
from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.library.files.bounded import read_chunks, too_large

_LOOPBACK_HOSTS = ("localhost", "127.0.0.1", "::1")
_URL_MARKS = "%/:=&?~+!$,;'@()*[]"


def download(url: str) -> bytes:
    seconds = limits.MAX_DOWNLOAD_SECONDS
    outcome: list[bytes | Exception] = []

    def work() -> None:
        try:
            outcome.append(_fetch(url, seconds))
        except (GbtError, OSError, HTTPException, ValueError) as error:
            outcome.append(error)

    # A socket's timeout holds for one read. Only a thread also bounds the name look-up,
    # redirects and headers that arrive a byte at a time.
    worker = threading.Thread(target=work, daemon=True)
    worker.start()
    worker.join(seconds)
    result = outcome[0] if outcome else TimeoutError()
    if isinstance(result, bytes):
        return result
    raise result if isinstance(result, GbtError) else _explained(result, url)


def _fetch(url: str, seconds: float) -> bytes:
    deadline = time.monotonic() + seconds
    parts = urlsplit(url)
    # Better BibTeX puts the names of collections in its addresses, Chinese and spaces included.
    path, query = quote(parts.path, _URL_MARKS), quote(parts.query, _URL_MARKS)
    address = urlunsplit((parts.scheme, parts.netloc, path, query, ""))
    opener = _opener(use_proxy=parts.hostname not in _LOOPBACK_HOSTS)
    with opener.open(address, timeout=seconds) as response:
        if (response.length or 0) > limits.MAX_FILE_BYTES:
            raise too_large(url)

        def read(size: int) -> bytes:
            if time.monotonic() > deadline:
                raise TimeoutError
            return bytes(response.read1(size))

        data = read_chunks(read, url)
        if response.length:
            raise GbtError(Problem("download-failed.cut-short", url))
        return data


def _opener(use_proxy: bool) -> request.OpenerDirector:
    """An opener for http(s) alone, so that no redirect leads to a file or to FTP."""
    opener = request.OpenerDirector()
    opener.addheaders = [("User-Agent", "pandoc-gbt")]
    for handler in (
        request.ProxyHandler(None if use_proxy else {}),
        request.HTTPHandler(),
        request.HTTPSHandler(),
        request.HTTPRedirectHandler(),
        request.HTTPDefaultErrorHandler(),
        request.HTTPErrorProcessor(),
        request.UnknownHandler(),
    ):
        opener.add_handler(handler)
    return opener


def _explained(error: Exception, url: str) -> GbtError:
    cause = error.reason if isinstance(error, URLError) else error
    if isinstance(error, HTTPError):
        error.close()
        problem = Problem("download-failed.answer", url, answer=f"{error.code} {error.reason}")
    elif isinstance(cause, TimeoutError):
        problem = Problem("download-failed.slow", url, limit=limits.MAX_DOWNLOAD_SECONDS)
    elif isinstance(cause, ConnectionRefusedError):
        problem = Problem("download-failed.refused", url)
    else:
        reason = system_reason(cause) if isinstance(cause, OSError) else str(cause)
        problem = Problem("download-failed", url, reason=reason)
    return GbtError(problem)
