"""Turn blocks into one HTML file that can load nothing else."""

import base64
import hashlib
import json
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from rules_engine.reports.pages.blocks import Block, Heading, Table, words_of
from rules_engine.reports.text import printable

if TYPE_CHECKING:
    from jinja2 import Template


def _asset(name: str) -> str:
    return files("rules_engine.reports.pages").joinpath(name).read_text(encoding="utf-8")


@cache
def _template() -> "Template":
    from jinja2 import Environment, StrictUndefined

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"words": words_of, "kind": lambda value: type(value).__name__}
    return environment.from_string(_asset("page.html"), globals={"Table": Table})


def _allowed(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'" if source else "'none'"


def page(title: str, blocks: Sequence[Block], *, subtitle: str = "", footer: str = "", trail: Any = None) -> str:
    """The page's own policy lets the browser use its stylesheet and script and nothing else.

    `trail` holds the steps that each `Figure` opens. A page without one has no script.
    """
    style, script = _asset("page.css"), "" if trail is None else _asset("trail.js")
    policy = f"default-src 'none'; style-src {_allowed(style)}; script-src {_allowed(script)}"
    sections = [(n, block.words) for n, block in enumerate(blocks) if isinstance(block, Heading) and block.level == 2]
    html = _template().render(
        title=title,
        subtitle=subtitle,
        footer=footer,
        blocks=blocks,
        sections=sections if len(sections) > 3 else [],
        policy=f"{policy}; base-uri 'none'; form-action 'none'",
        style=style,
        script=script,
        trail=json.dumps(trail, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c"),
    )
    return printable(html) + "\n"
