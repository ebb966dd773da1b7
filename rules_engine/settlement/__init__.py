"""Credits and bills for many meters, in batches."""
