"""The page that sets out one network for a regulator: its rates, methods, checks, inputs and calculation."""

from rules_engine.reports.overview.assembly import report_page

__all__ = ["report_page"]
