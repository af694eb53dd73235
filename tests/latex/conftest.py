from functools import partial

import pytest
from support import BUNDLED
from tex_support import Read


@pytest.fixture
def read(pandoc, tmp_path):
    """Through every pandoc."""
    return partial(Read, pandoc, tmp_path)


@pytest.fixture
def read_once(tmp_path):
    """For what does not depend on pandoc's version."""
    return partial(Read, BUNDLED, tmp_path)
