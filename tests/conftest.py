import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

from c3tools.cli.catalogue import TOOLS

ROOT = Path(__file__).resolve().parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The directory that holds data/ and reference/."""
    path = Path(os.environ.get("C3_TEST_DATA", ROOT.parent / "shared"))
    if not (path / "data").is_dir():
        pytest.skip("no real data: set C3_TEST_DATA to a directory with data/ and reference/")
    return path.resolve()


@dataclass
class Outcome:
    code: int
    out: str
    err: str


@pytest.fixture
def c3(capsys):
    """Run a tool's command line in this process: c3("lp", "--weights", path, code=0)."""

    def run(tool, *arguments, code=0):
        main = TOOLS[f"c3-{tool}"].main
        capsys.readouterr()
        outcome = Outcome(main([str(argument) for argument in arguments]), *capsys.readouterr())
        assert outcome.code == code, outcome.err
        return outcome

    return run


@pytest.fixture
def write(tmp_path):
    """Write text or bytes to a new file, and return its path."""

    def write_file(content, name="input.dat"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write_file
