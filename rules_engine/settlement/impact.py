"""Compare two settlements of the same meters."""

from dataclasses import dataclass

import polars as pl

from rules_engine.graph.model import Graph
from rules_engine.problems import Problem, TariffError
from rules_engine.settlement.fleet import Settled


@dataclass(frozen=True)
class Impact:
    """`meters` has each meter's tariffs and its `old` and `new` total in cents; one that was not settled has none."""

    old: Settled
    new: Settled
    meters: pl.DataFrame

    @property
    def compared(self) -> pl.DataFrame:
        """The meters that were settled both times."""
        return self.meters.drop_nulls("change")


def check_comparable(old: Graph, new: Graph) -> None:
    spans = [f"{each.frame.first_day} to {each.frame.last_day} in {each.frame.currency}" for each in (old, new)]
    if spans[0] != spans[1]:
        message = f"this file is for {spans[0]} and the other for {spans[1]}, so they cannot price the same readings"
        mend = "To try one year's prices on another's readings, extend its file and change `effective`."
        place = old.document.effective.spot.place if old.document.effective else old.document.root.place
        raise TariffError(Problem("bad-pricing-year", message, place, mend))


def impact_of(old: Settled, new: Settled) -> Impact:
    before, after = (pl.concat(each.totals.bills or []) for each in (old, new))
    joined = after.join(before, on="meter", how="left", suffix="_old", nulls_equal=True, maintain_order="left")
    why = pl.when(pl.col("cents").is_null()).then("note").when(pl.col("cents_old").is_null()).then("note_old")
    meters = joined.select(
        "meter", "tariff", old="cents_old", new="cents", change=pl.col("cents") - pl.col("cents_old"), note=why
    )
    return Impact(old, new, meters)
