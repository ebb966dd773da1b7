import json
import os
import shutil
import textwrap
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

PROJECT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def shared():
    """The folder of real data and reference cases beside the checkout."""
    folder = (PROJECT.parent / "shared").resolve()
    if not (folder / "cases").is_dir():
        pytest.skip("the reference cases are not beside the checkout")
    return folder


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def tariff(capsys, monkeypatch):
    """Run a command line in this process. A fault in the engine raises, where a user would get a message."""
    monkeypatch.setenv("TARIFF_TRACEBACK", "1")

    def run(*arguments):
        from rules_engine.cli import main

        capsys.readouterr()
        status = main([str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    """Write a file of dedented text, or of bytes, into the test's folder."""

    def write_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else textwrap.dedent(content).lstrip("\n").encode())
        return path

    return write_file


@pytest.fixture
def network(write):
    """Write a network file whose body starts on line 7, under a header for 2017-18."""

    def write_network(body, name="network.yaml", effective="{from: 2017-07-01, to: 2018-06-30}"):
        header = f"format: 1\nkind: network\nid: test\nversion: 1.0.0\neffective: {effective}\ncurrency: AUD\n"
        return write(name, header + textwrap.dedent(body).lstrip("\n"))

    return write_network


@pytest.fixture(scope="session")
def program():
    """The path of an installed program. A test that needs an absent one is skipped, except in CI, where it fails."""

    def find(*names):
        if path := next(filter(None, map(shutil.which, names)), None):
            return path
        give_up = pytest.fail if os.environ.get("TARIFF_REQUIRE_PROGRAMS") else pytest.skip
        return give_up(f"{names[0]} is not installed")

    return find
