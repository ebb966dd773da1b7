import textwrap

import pytest


@pytest.fixture
def compare(network, tariff):
    """The JSON of a diff of two bodies, whose effects must add to each movement."""

    def run(old, new, *more, **header):
        ran = tariff("diff", network(old, "old.yaml"), network(new, "new.yaml", **header), "--format", "json", *more)
        assert ran.status == 0, ran.err
        found = ran.json
        for cell in found["outputs"]:
            assert set(cell["effects"]) <= {change["name"] for change in found["changes"]} - {"(unexplained)"}
            if not isinstance(cell["old"], str):
                assert sum(cell["effects"].values()) == cell["new"] - cell["old"]
        found["names"] = [change["name"] for change in found["changes"]]
        found["effects"] = {(cell["name"], *cell["at"].values()): cell["effects"] for cell in found["outputs"]}
        return found

    return run


@pytest.fixture
def edited():
    def edit(text, *pairs):
        text = textwrap.dedent(text)
        for old, new in zip(pairs[::2], pairs[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        return text

    return edit
