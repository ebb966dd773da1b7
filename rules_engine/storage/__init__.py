"""Bytes in and out: decoding, permitted paths and whole-file writes."""
