"""`python -m rules_engine` is the `tariff` command."""

from rules_engine.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
