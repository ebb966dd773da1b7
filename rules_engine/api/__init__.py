"""The Python API. Import its names from `rules_engine`; these modules are not public."""
