"""The results of a sweep, for a terminal, a program or a page."""
