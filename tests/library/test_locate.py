"""Paths, standard input and URLs."""

import contextlib
import io
import threading
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote

import pytest

from pandoc_gbt.base import limits
from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.library.files.locate import read_bytes


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


def test_working_directory_comes_before_other_folders() -> None:
    Path("文 献").mkdir()
    Path("文 献/refs.bib").write_bytes(b"far")
    assert read_bytes("refs.bib", ["none", "文 献"]) == b"far"
    Path("refs.bib").write_bytes(b"near")
    assert read_bytes("refs.bib", ["文 献"]) == b"near"


@pytest.mark.parametrize(
    ("given", "actual"),
    [("a–b—c’s….bib", "a--b---c's....bib"), ("refs", "refs.bib"), ("v1.2", "v1.2.bib")],
)
def test_other_spellings_are_tried(given: str, actual: str) -> None:
    Path(actual).write_bytes(b"found")
    assert read_bytes(given, []) == b"found"


def test_home_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    Path("refs.bib").write_bytes(b"home")
    assert read_bytes("~/refs.bib", []) == b"home"


def test_standard_input(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"piped")))
    assert read_bytes("-", []) == b"piped"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("ref.bib", "did you mean `refs.bib`"),
        ("zzzzzzzz", "resource-path"),
        (".", "folder"),
        ("", "no file name"),
        ("a\0b", "no file name"),
        ("refs.bib", "larger than the limit"),
    ],
)
def test_failures_give_a_remedy(name: str, message: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 3)
    Path("refs.bib").write_bytes(b"four")
    with pytest.raises(GbtError, match=message):
        read_bytes(name, [])


class Handler(BaseHTTPRequestHandler):
    finished = threading.Event()

    def do_GET(self) -> None:
        answers = {
            "/moved": b"302 Found\r\nLocation: /refs\r\n\r\n",
            "/to-file": b"302 Found\r\nLocation: file:///none.bib\r\n\r\n",
            "/missing": b"404 Not Found\r\n\r\n",
            "/cut": b"200 OK\r\nContent-Length: 50\r\n\r\nshort",
            "/declared": b"200 OK\r\nContent-Length: 5000\r\n\r\n",
            "/undeclared": b"200 OK\r\n\r\n" + b"x" * 5000,
            "/drip": b"200 OK\r\nX-Slow: ",
        }
        echo = b"200 OK\r\n\r\n" + unquote(self.path).encode()
        with contextlib.suppress(OSError):
            self.wfile.write(b"HTTP/1.0 " + answers.get(self.path, echo))
            while self.path == "/drip" and not self.finished.wait(0.02):
                self.wfile.write(b"x")


@pytest.fixture(scope="module")
def server() -> Iterator[str]:
    Handler.finished.clear()
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}"
        Handler.finished.set()
        running.shutdown()


def test_download(server: str) -> None:
    assert read_bytes(f"{server}/moved", []) == b"/refs"
    assert read_bytes(f"{server}/export?/1/水 库%21.bib", []).decode() == "/export?/1/水 库!.bib"


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("/missing", "404"),
        ("/to-file", "302"),
        ("/cut", "closed before the end"),
        ("/declared", "larger than the limit"),
        ("/undeclared", "larger than the limit"),
        ("x/bad-port", "cannot download"),
    ],
)
def test_failed_downloads(
    server: str, path: str, message: str, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1000)
    with pytest.raises(GbtError, match=message):
        read_bytes(server + path, [])


def test_time_limit_is_for_the_whole_download(server: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(limits, "MAX_DOWNLOAD_SECONDS", 0.2)
    with pytest.raises(GbtError, match="took more than"):
        read_bytes(f"{server}/drip", [])


def test_a_manuscript_is_not_suggested_for_its_library(tmp_path):
    (tmp_path / "thesis.docx").touch()
    with pytest.raises(GbtError, match="check the path"):
        read_bytes(str(tmp_path / "thesis.bib"), ())
    (tmp_path / "thesis.ris").touch()
    with pytest.raises(GbtError, match=r"did you mean .*thesis\.ris"):
        read_bytes(str(tmp_path / "thesis.bib"), ())


@pytest.mark.parametrize("name", ["文献_refs.bib", "文献\\_refs.bib", "文献..\\文献_refs.bib"])
def test_a_backslash_that_markdown_dropped_is_put_back(tmp_path, name):
    (tmp_path / "文献").mkdir()
    (tmp_path / "文献" / "_refs.bib").write_bytes(b"found")
    assert read_bytes(name, [str(tmp_path)]) == b"found"
