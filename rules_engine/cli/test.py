"""`tariff test`."""

from rules_engine.audit.survey import run_all_tests
from rules_engine.cli import console
from rules_engine.cli.options import AsFormat, Format, Paths, Root
from rules_engine.graph.model import Options
from rules_engine.reports.problems import problems_data
from rules_engine.reports.text import as_json


def command(paths: Paths, root: Root = None, form: AsFormat = Format.TEXT) -> int:
    """Run the `expect` entries of network files. Finding none is a failure."""
    results, warnings = run_all_tests(paths, Options(root))
    problems = [*warnings, *(problem for result in results for problem in result.problems)]
    failed = sum(bool(result.problems) for result in results)
    console.tell(problems)
    if form is Format.JSON:
        tests = [
            {"name": each.name, "file": each.place.file, "line": each.place.line, "passed": not each.problems}
            for each in results
        ]
        console.say(
            as_json(
                {"passed": len(results) - failed, "failed": failed, "tests": tests, "problems": problems_data(problems)}
            )
        )
    else:
        console.say(f"{len(results) - failed:,} passed, {failed:,} failed.")
    return int(bool(failed))
