"""Auditable network pricing: load a network file, run it, and explain any figure."""
