"""The general functions that formulas can call, one family to a module."""

import importlib
import pkgutil
from functools import cache


@cache
def load_all() -> None:
    """Import every family, which registers its functions."""
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
