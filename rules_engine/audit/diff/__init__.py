"""Compare rule files by meaning, and share each output's movement among the changes."""
