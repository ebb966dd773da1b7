"""Half-hourly values, each of which can say where it came from."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from rules_engine.problems import Place, Problem
from rules_engine.values.timeline import Timeline


@dataclass(frozen=True, eq=False)
class Series:
    """`values` is shaped [*labels, half hours], with NaN where missing. `notes` are sentences for the audit trail.

    `estimated` marks the values that use an estimated or substituted reading.
    """

    timeline: Timeline
    values: NDArray[np.float64]
    estimated: NDArray[np.bool_]
    notes: tuple[str, ...]
    warnings: tuple[Problem, ...]
    locate: Callable[[tuple[int, ...]], Place] = field(repr=False)

    def place(self, index: tuple[int, ...]) -> Place:
        """The line behind a cell. For a half hour with no row, it is that of the reading before the gap."""
        return self.locate(index)
