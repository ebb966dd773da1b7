"""A thin labelled wrapper over numpy: arrays that line up by dimension name.

Labels live in the graph's dimensions, and are matched once, when a value is read.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

MOST_CELLS = 200_000_000

Data = NDArray[Any]
Cell = Mapping[str, int]
"""A position along each of some dimensions."""


@dataclass(frozen=True, eq=False)
class Array:
    """Floats, booleans, label positions or choices. Along a time dimension, NaN is a missing reading."""

    dims: tuple[str, ...]
    data: Data

    @staticmethod
    def of(value: Any) -> "Array":
        return Array((), np.asarray(value))

    @property
    def sizes(self) -> dict[str, int]:
        return dict(zip(self.dims, self.data.shape, strict=True))

    def axis(self, dim: str) -> int:
        return self.dims.index(dim)

    def without(self, *dims: str) -> tuple[str, ...]:
        return tuple(dim for dim in self.dims if dim not in dims)

    def aligned(self, dims: Sequence[str]) -> Data:
        """A view with an axis for each of `dims`, of length 1 where this array does not vary."""
        if self.dims == dims:
            return self.data
        ordered = self.data.transpose([self.dims.index(dim) for dim in dims if dim in self.dims])
        return ordered[(*(slice(None) if dim in self.dims else None for dim in dims), ...)]

    def repeated(self, sizes: Mapping[str, int]) -> "Array":
        """A view that ends with the dimensions in `sizes`, in that order, repeating along those that it lacked."""
        every = {dim: size for dim, size in self.sizes.items() if dim not in sizes} | dict(sizes)
        dims = tuple(every)
        return self if dims == self.dims else Array(dims, np.broadcast_to(self.aligned(dims), tuple(every.values())))

    def at(self, cell: Cell) -> "Array":
        """The part at the given positions. Dimensions that this array lacks are passed over."""
        index = tuple(cell.get(dim, slice(None)) for dim in self.dims)
        return Array(self.without(*cell), self.data[(*index, ...)])

    def item(self, cell: Cell) -> Any:
        return self.at(cell).data.item()

    def any_over(self, dims: Iterable[str]) -> "Array":
        gone = [dim for dim in set(dims) if dim in self.dims]
        return Array(self.without(*gone), np.asarray(self.data.any(axis=tuple(map(self.axis, gone))))) if gone else self

    def true_cells(self, most: int | None = None) -> list[dict[str, int]]:
        if most == 1 and self.data.dtype == bool and self.data.any():
            flat = np.array([self.data.argmax()])  # Listing every true cell would take eight times the mask's memory.
        else:
            flat = np.flatnonzero(self.data)[:most]
        if not self.dims:
            return [{} for _ in flat]
        columns = [column.tolist() for column in np.unravel_index(flat, self.data.shape)]
        return [dict(zip(self.dims, index, strict=True)) for index in zip(*columns, strict=True)]


def joint_dims(arrays: Sequence[Array]) -> tuple[str, ...]:
    """Every dimension of the arrays. The largest keeps its order, last, so that it is read as it lies in memory."""
    largest = max(arrays, key=lambda array: array.data.size).dims
    return (*dict.fromkeys(dim for array in arrays for dim in array.dims if dim not in largest), *largest)


def combine(operation: Callable[..., Any], *arrays: Array) -> Array:
    """Apply a numpy operation cell by cell."""
    dims = joint_dims(arrays)
    return Array(dims, np.asarray(operation(*(array.aligned(dims) for array in arrays))))


def line_up(*arrays: Array, last: str) -> tuple[tuple[str, ...], list[Data]]:
    """The other dimensions, and each array at full size with `last` as its final axis."""
    others = tuple(dim for dim in joint_dims(arrays) if dim != last)
    return others, list(np.broadcast_arrays(*(array.aligned((*others, last)) for array in arrays)))


def pick(array: Array, dim: str, positions: Array) -> Array:
    """For each cell of `positions`, the value of `array` at that position along `dim`."""
    if not positions.dims:
        return array.at({dim: int(positions.data)})
    others = array.without(dim)
    if not set(others) & set(positions.dims):
        return Array((*others, *positions.dims), np.take(array.aligned((*others, dim)), positions.data, axis=-1))
    dims = (*(each for each in others if each not in positions.dims), *positions.dims)
    source = Array(tuple("" if each == dim else each for each in array.dims), array.data).aligned((*dims, ""))
    return Array(dims, np.take_along_axis(source, positions.aligned(dims)[..., None], axis=-1)[..., 0])
