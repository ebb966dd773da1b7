"""Sort meter data in Parquet into batches of whole meters, on disk, whatever the order of its rows."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl

from rules_engine.problems import Place, Problem, TariffError
from rules_engine.settlement.parquet_layout import Layout, read_layout
from rules_engine.storage.files import shown

# `kind` is a position in the batch's `kinds`. A reading with no time has NO_TIME.
READING = np.dtype([("meter", "i4"), ("kind", "i4"), ("time", "i8"), ("value", "f8"), ("row", "i8")])
NO_TIME = -(2**62)
_READINGS_A_METER = 16_000


@dataclass(frozen=True)
class Kind:
    """What many readings share."""

    file: str
    is_ending: bool
    channel: str
    unit: str
    quality: str


@dataclass(frozen=True)
class ParquetBatch:
    """Small and picklable. The readings' `meter` counts on from `first`."""

    meters: tuple[str, ...]
    first: int
    kinds: tuple[Kind, ...]
    path: Path
    readings: range


@dataclass(frozen=True)
class ParquetIndex:
    meters: tuple[str, ...]
    kinds: tuple[Kind, ...]
    path: Path
    bounds: tuple[tuple[int, int], ...]
    warnings: tuple[Problem, ...] = ()

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def batch(self, number: int) -> ParquetBatch:
        (first, start), (last, stop) = self.bounds[number : number + 2]
        return ParquetBatch(self.meters[first:last], first, self.kinds, self.path, range(start, stop))

    def batches(self) -> Iterator[ParquetBatch]:
        return map(self.batch, range(len(self)))


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException):
        message = "the Parquet file is damaged, or a column is of a type that cannot be read"
        raise TariffError(Problem("unreadable-file", message, Place(shown(path)))) from None


def _counts(layout: Layout) -> pl.DataFrame:
    with _reading(layout.path):
        meter = layout.columns["meter"]
        counts = layout.scan().group_by(meter).agg(pl.len().alias("#")).collect(engine="streaming")
        counts = counts.select(layout.text("meter"), size=pl.col("#").cast(pl.Int64) * max(len(layout.wide), 1))
    if counts.is_empty() or (counts["meter"] == "").any():
        message = "the file has no rows" if counts.is_empty() else "some rows name no meter"
        raise TariffError(Problem("bad-table", message, Place(layout.name)))
    return counts


def _dealt(sizes: pl.Series, batch_meters: int) -> tuple[tuple[int, int], ...]:
    """The meter and the reading at which each batch starts, and lastly their numbers."""
    before, firsts = np.r_[0, np.cumsum(sizes.to_numpy())], [0]
    while (first := firsts[-1]) < len(sizes):
        fits = int(np.searchsorted(before, before[first] + batch_meters * _READINGS_A_METER, side="right")) - 1
        firsts.append(max(first + 1, min(fits, first + batch_meters)))
    return tuple((first, int(before[first])) for first in firsts)


def _records(chunk: pl.DataFrame, layout: Layout, meters: pl.DataType, kinds: dict[Kind, int]) -> np.ndarray:
    keys = ["channel", "unit", "quality"]
    distinct = chunk.select(keys).unique().sort(keys)
    found = (Kind(layout.name, layout.is_ending, *map(str.upper, row)) for row in distinct.iter_rows())
    distinct = distinct.with_columns(kind=pl.Series([kinds.setdefault(kind, len(kinds)) for kind in found]))
    chunk = chunk.join(distinct, on=keys, how="left", maintain_order="left").with_columns(
        pl.col("meter").cast(meters).to_physical(), pl.col("time").fill_null(NO_TIME)
    )
    records = np.empty(len(chunk), dtype=READING)
    for name in READING.names or ():
        records[name] = chunk[name].to_numpy()
    return records


def _build(files: Sequence[Path], path: Path, batch_meters: int, timestamps: str | None) -> ParquetIndex:
    layouts = []
    for file in files:
        with _reading(file):
            layouts.append(read_layout(file.absolute(), timestamps))
    counts = pl.concat(map(_counts, layouts)).group_by("meter").sum().sort("meter")
    bounds, meters, kinds = _dealt(counts["size"], batch_meters), pl.Enum(counts["meter"]), dict[Kind, int]()
    batch_of = np.repeat(np.arange(len(bounds) - 1), np.diff([first for first, _ in bounds]))
    free = [start for _, start in bounds]
    with path.open("wb") as out:
        for layout in layouts:
            with _reading(layout.path):
                for chunk in layout.chunks():
                    records = _records(chunk, layout, meters, kinds)
                    batches = batch_of[records["meter"]]
                    order = np.argsort(batches, kind="stable")
                    starts = np.flatnonzero(np.diff(batches[order], prepend=-1))
                    parts = np.split(records.take(order), starts[1:])
                    for batch, part in zip(batches[order[starts]].tolist(), parts, strict=True):
                        out.seek(free[batch] * READING.itemsize)
                        out.write(part.data)
                        free[batch] += len(part)
    if free[:-1] != [start for _, start in bounds[1:]]:
        raise TariffError(Problem("unreadable-file", "a file changed while it was being read", Place(layouts[0].name)))
    return ParquetIndex(tuple(counts["meter"]), tuple(kinds), path, bounds)


@contextmanager
def open_parquet_index(
    files: Sequence[Path], scratch_in: Path | None, batch_meters: int, timestamps: str | None
) -> Iterator[ParquetIndex]:
    with tempfile.TemporaryDirectory(prefix=".tariff-index-", dir=scratch_in, ignore_cleanup_errors=True) as folder:
        yield _build(files, Path(folder).absolute() / "readings", batch_meters, timestamps)
