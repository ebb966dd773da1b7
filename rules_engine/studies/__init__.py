"""Sweeps and the search for peak windows."""
