"""`tariff validate`."""

from rules_engine.audit.survey import validate_all
from rules_engine.cli import console
from rules_engine.cli.options import AsFormat, Format, Paths, Root
from rules_engine.graph.model import Options
from rules_engine.problems import errors
from rules_engine.reports.problems import problems_data
from rules_engine.reports.text import as_json, counted


def command(paths: Paths, root: Root = None, form: AsFormat = Format.TEXT) -> int:
    """Find every problem in rule files: schema, names, units, dimensions, ranges, cycles and checks."""
    files, problems = validate_all(paths, Options(root))
    console.tell(problems)
    if form is Format.JSON:
        console.say(as_json({"problems": problems_data(problems)}))
    else:
        warnings = sum(problem.severity == "warning" for problem in problems)
        console.say(
            f"{counted(files, 'file')}: {counted(len(errors(problems)), 'error')}, {counted(warnings, 'warning')}."
        )
    return int(bool(errors(problems)))
