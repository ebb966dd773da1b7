"""Run the manual: its commands, its files and its Python examples."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import rules_engine
from rules_engine.storage import shipped

PAGES = [shipped.HOME / "README.md", *sorted((shipped.HOME / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^(?:<!-- (\S+) -->\n+)?```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def name_of(page):
    return page.relative_to(shipped.HOME).as_posix()


def squeezed(text):
    return " ".join(text.split())


def run_session(text, tariff):
    for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
        words = shlex.split(command.replace("\\\n", " "), comments=True)
        assert words[0] == "tariff", command
        ran = tariff(*words[1:])
        status = re.search(r"# exit status (\d)", command)
        assert ran.status == (int(status[1]) if status else 0), f"{command}\n{ran.err}"
        printed = squeezed(ran.out + ran.err)
        for piece in (piece for line in shown.splitlines() for piece in line.split("...")):
            assert squeezed(piece) in printed, f"{command}\n{ran.out}{ran.err}"


@pytest.mark.parametrize(
    "page", [p for p in PAGES if re.search("```(console|pycon)", p.read_text("utf-8"))], ids=name_of
)
def test_examples(page, tariff, write, tmp_path, monkeypatch):
    shutil.copytree(shipped.NETWORKS, tmp_path / "networks")
    monkeypatch.chdir(tmp_path)
    names = {}
    for name, language, text in BLOCK.findall(page.read_text("utf-8")):
        if first_line := re.match(r"# (\S+\.yaml)\n", text):
            name = first_line[1]
        if name:
            write(name, text.encode())
        elif language == "console":
            run_session(text, tariff)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example, clear_globs=False).failed
            names = example.globs


def test_the_packages_own_example():
    example = doctest.DocTestParser().get_doctest(rules_engine.__doc__, {"load": rules_engine.load}, "package", None, 0)
    assert tuple(doctest.DocTestRunner().run(example)) == (0, 2)


def test_every_link_leads_somewhere():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text("utf-8"))
    ]
    assert [(name_of(page), link) for page, link in links if not (page.parent / Path(link)).exists()] == []
