"""What CI reads from `validate` and `test`, and the repository that `init` starts."""

import json
import shlex
import subprocess
from xml.etree import ElementTree

import pytest
from ruamel.yaml import YAML

from rules_engine.storage import shipped

WARNS = """
inputs: {a: 1}
rules: {b: {formula: 2 * a}}
checks:
  large: {formula: a > 5, severity: warning, message: "100% <&> [a](b) \\x1b\\uffff\\n::error::x", mend: "Use {a}."}
expect:
  - {name: b, value: 2}
"""


@pytest.fixture
def warns(network, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return network(WARNS, "a b,c.yaml").name


@pytest.mark.parametrize("command", ["validate", "test"])
@pytest.mark.parametrize("form", ["text", "json", "sarif", "github", "junit"])
def test_a_warning_fails_only_under_strict(command, form, warns, tariff):
    assert [tariff(command, warns, "--format", form, *flag).status for flag in ([], ["--strict"])] == [0, 1]


def test_sarif_locates_each_problem_under_its_rule(warns, tariff):
    log = tariff("validate", warns, "--format", "sarif").json
    (run,) = log["runs"]
    (result,) = run["results"]
    assert (log["version"], result["level"]) == ("2.1.0", "warning")
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"] == "check-failed"
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a%20b%2Cc.yaml"},
        "region": {"startLine": 10, "startColumn": 3, "endColumn": 8},
    }
    assert "[a] (b)" in result["message"]["text"]
    assert result["message"]["text"].endswith("Use {{a}}.")


def test_an_annotation_is_one_line_whatever_the_file_says(warns, tariff):
    ran = tariff("validate", warns, "--format", "github")
    assert (ran.out.splitlines(), ran.err) == (
        [
            "::warning file=a b%2Cc.yaml,line=10,col=3,endColumn=7,title=check-failed"
            "::large: 100%25 <&> [a](b) \uffff%0A::error::x%0AUse {a}.",
            "1 file: 0 errors, 1 warning.",
        ],
        "",
    )


def test_junit_has_a_case_for_each_test(warns, network, tariff):
    network("rules: {b: {formula: 2}}\nexpect: [{name: b, value: 2}, {name: b, value: 3}]", "wrong.yaml")
    for flag, failures in (([], ["expectation-failed"]), (["--strict"], ["check-failed", "expectation-failed"])):
        root = ElementTree.fromstring(tariff("test", ".", "--format", "junit", *flag).out)
        assert [each.get("type") for each in root.iter("failure")] == failures
        assert (root.get("tests"), root.get("failures")) == ("4", str(len(failures)))


def test_an_absent_file_is_a_failure_in_every_format(warns, tariff):
    assert tariff("validate", "absent.yaml", "--format", "sarif").json["runs"][0]["results"][0]["level"] == "error"
    assert ElementTree.fromstring(tariff("validate", "absent.yaml", "--format", "junit").out).get("failures") == "1"


def test_the_starter_passes_its_own_workflow_and_the_hooks(tmp_path, tariff, monkeypatch, program):
    assert tariff("init", tmp_path).status == 0
    assert tariff("test", tmp_path, "--strict").out == "2 passed, 0 failed.\n"
    monkeypatch.chdir(tmp_path)
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for words in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "Start"]):
        subprocess.run([program("git"), *words], check=True)
    read = YAML(typ="safe").load
    steps = read(tmp_path / ".github/workflows/rules.yml")["jobs"]["rules"]["steps"]
    lines = [step["run"].partition(" >>")[0].replace("$BASE", "HEAD") for step in steps if "run" in step][1:]
    hooks = [
        shlex.join([*hook["entry"].split(), *hook["args"]]) for hook in read(shipped.HOME / ".pre-commit-hooks.yaml")
    ]
    assert [line.split()[1] for line in lines] == ["validate", "test", "diff"]
    assert [tariff(*shlex.split(line)[1:]).status for line in [*lines, *hooks]] == [0] * 5
    (tmp_path / "networks/example/lrmc.csv").write_text("level,value\nsubtransmission,20\nhv,45\nlv,90\n")
    assert [tariff(*shlex.split(line)[1:]).status for line in lines] == [0, 1, 1]
    assert all(
        (tmp_path / path).is_file()
        for path in json.loads((tmp_path / ".vscode/settings.json").read_text())["yaml.schemas"]
    )


def test_init_keeps_what_is_there(tmp_path, write, tariff):
    readme = write("README.md", "Ours")
    assert tariff("init", tmp_path, "--format", "json").json["kept"] == [str(readme)]
    assert readme.read_text() == "Ours"
    assert tariff("init", readme).status == 2
