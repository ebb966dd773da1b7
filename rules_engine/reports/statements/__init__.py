"""Statements, their summaries, the impact of a change, and the trail of one line."""
