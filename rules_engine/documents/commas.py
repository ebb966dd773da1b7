"""Find values that a comma cut in two inside {} or [], which YAML reads without complaint."""

import re
from dataclasses import replace

from rules_engine.documents.spots import Spot
from rules_engine.problems import Problem


def rejoined(before: Spot, after: Spot) -> tuple[Spot, Problem]:
    """The value as it was meant, so that the split causes no further problems."""
    whole = replace(before, content=before.source.text[before.start : after.end], end=after.end)
    mend = "Put the whole value in quotes."
    if before.text[-1:].isdigit() and after.text[:1].isdigit() and after.start == before.end + 1:
        mend = "Write the number with no comma, or put it in quotes. Put a space after a comma between two numbers."
    return whole, Problem("split-by-comma", f"a comma splits {whole.text} in two", whole.place, mend)


def lacks_colon(key: Spot, value: Spot) -> bool:
    """Whether an entry of a {} map is only a key, as the tail of a split value is."""
    return value.content == "" and not value.is_quoted and not key.source.text[key.end :][:80].lstrip().startswith(":")


def splits_number(items: list[Spot], index: int) -> bool:
    """Whether the comma before an item of a [] list looks like part of a number."""
    before, after = items[index - 1], items[index]
    if before.is_quoted or after.is_quoted or after.start != before.end + 1:
        return False
    if not re.search(r"(?<![.\w])[0-9]+$", before.text) or not after.text[:1].isdigit():
        return False
    is_spaced_elsewhere = re.search(r",\s", before.source.text[items[0].start : items[-1].end][:2000]) is not None
    has_one_unit = ("$" in before.text) != ("$" in after.text)
    return is_spaced_elsewhere or has_one_unit or re.match("0[0-9]", after.text) is not None
