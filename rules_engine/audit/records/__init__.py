"""Records: seal a run or a settlement in one JSON file, and check it later."""
