"""Link documents into one graph, check it and evaluate it."""
