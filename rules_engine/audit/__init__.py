"""Trails, comparisons and records."""
