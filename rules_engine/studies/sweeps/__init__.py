"""Scenarios of one network: an input at a time, a grid, or Monte Carlo."""
