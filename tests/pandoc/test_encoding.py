import pytest
from support import run

from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.encoding import misread_encoding


def problems(pandoc, tmp_path, text, encoding):
    (tmp_path / "doc.md").write_bytes(text.encode(encoding))
    source = run(pandoc, tmp_path / "doc.md", "-t", "json").stdout
    return [str(problem.what) for problem in misread_encoding(Document.load(source).text)]


@pytest.mark.parametrize(
    ("text", "encoding", "named"),
    [
        ("山洪[@lin]", "gbk", "GBK"),
        ("word " * 2000 + "山洪是常见的灾害。", "gbk", "GBK"),
        ("Горные реки весной опасны", "cp1251", "old encoding"),
        ("山洪[@lin]", "utf-16", "UTF-16"),
        ("Floods [@lin]", "utf-16-be", "UTF-16"),
    ],
    ids=range(5),
)
def test_other_encodings_are_named(pandoc, tmp_path, text, encoding, named):
    (what,) = problems(pandoc, tmp_path, text, encoding)
    assert named in what


@pytest.mark.parametrize("text", ["¡Hola! £5, äöüß, «é»", "乱码如 É½ºéÊÇ³£", "······ ±±±±"])
def test_utf8_is_left_alone(pandoc, tmp_path, text):
    assert not problems(pandoc, tmp_path, text, "utf-8")
