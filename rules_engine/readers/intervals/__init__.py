"""Read interval data in any layout as half hours on one timeline."""

from rules_engine.readers.intervals.layout import Layout
from rules_engine.readers.intervals.series import Series

__all__ = ["Layout", "Series"]
