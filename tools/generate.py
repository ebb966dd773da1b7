"""Write the schemas and the reference pages from their definitions. `make generated` runs this."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rules_engine.audit.records.models import Record
from rules_engine.documents import schemas
from rules_engine.formulas.calls import FUNCTIONS
from rules_engine.formulas.functions import load_all
from rules_engine.formulas.parser import RESERVED
from rules_engine.graph.facts import FACTS
from rules_engine.problems import CODES, listed
from rules_engine.reports.methods import markdown_table, method_markdown
from rules_engine.storage.shipped import HOME
from rules_engine.storage.writing import write_text

REFERENCE = HOME / "docs" / "reference"


def _page(title: str, *parts: str) -> str:
    return "\n\n".join([f"# {title}", *parts]) + "\n"


def _functions() -> str:
    load_all()
    functions = [
        ["<br>".join(f"`{usage}`" for usage in each.usages), each.about] for _, each in sorted(FUNCTIONS.items())
    ]
    facts = [[f"`{name}`", fact.form, listed(fact.dims), fact.about] for name, fact in FACTS.items()]
    return _page(
        "Functions and facts",
        f"The reserved words are {listed(f'`{word}`' for word in RESERVED)}. See [Formulas](../formulas.md).",
        "## Functions",
        markdown_table(["Function", "Gives"], functions),
        "## Facts",
        "Any formula can use these. Those about periods need a calendar, and gain `tier` where tiers have their own.",
        markdown_table(["Name", "Form", "By", "About"], facts),
    )


def _keys(title: str, schema: dict[str, Any], seen: set[str]) -> Iterator[str]:
    for name, shape in [(title, schema), *schema["$defs"].items()]:
        if "properties" in shape and name not in seen:
            seen.add(name)
            keys = {key: each for key, each in shape["properties"].items() if "description" in each}
            rows = [
                [f"`{key}`" + " (required)" * (key in shape.get("required", ())), keys[key]["description"]]
                for key in keys
            ]
            yield f"## {name}\n\n{shape['description']}\n\n{markdown_table(['Key', 'Meaning'], rows)}"


def generated() -> Iterator[tuple[Path, str]]:
    """Each generated file with its text. Methods are read through their schema, so that one comes first."""
    yield HOME / "schemas" / "method.schema.json", schemas.as_json(schemas.method_schema())
    yield HOME / "schemas" / "network.schema.json", schemas.as_json(schemas.network_schema())
    yield HOME / "schemas" / "record.schema.json", schemas.as_json(schemas.schema_of(Record))
    methods = schemas.shipped_methods()
    for name, method in methods.items():
        yield REFERENCE / "methods" / f"{name.replace('/', '-')}.md", method_markdown(method)
    rows = [[f"[{name}](methods/{name.replace('/', '-')}.md)", method.file.title] for name, method in methods.items()]
    yield REFERENCE / "methods.md", _page("Methods", markdown_table(["Method", "Does"], rows))
    yield REFERENCE / "functions.md", _functions()
    codes = markdown_table(["Code", "Meaning"], [[f"`{code}`", meaning] for code, meaning in CODES.items()])
    yield REFERENCE / "problems.md", _page("Problem codes", "A code never changes its meaning.", codes)
    yield REFERENCE / "record.md", _page("Keys of a record", *_keys("Record", schemas.schema_of(Record), set()))
    seen: set[str] = set()
    network, method_file = schemas.schema_of(schemas.NetworkFile), schemas.method_schema()
    yield (
        REFERENCE / "keys.md",
        _page("Keys of rule files", *_keys("Network file", network, seen), *_keys("Method file", method_file, seen)),
    )


if __name__ == "__main__":
    written = set()
    for path, text in generated():
        write_text(path, text)
        written.add(path)
    for stale in set((REFERENCE / "methods").glob("*.md")) - written:
        stale.unlink()
