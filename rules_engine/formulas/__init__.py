"""The formula language: parser, unit and dimension checks, functions."""
