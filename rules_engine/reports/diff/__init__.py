"""A comparison as JSON, CSV, terminal text, Markdown and a page."""
