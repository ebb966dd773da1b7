"""Rule files: YAML with positions, checked against the schemas."""
