"""Write the made-up load data of the shipped networks. It is seeded, so running it again changes nothing."""

import gzip
import math
import random
from collections.abc import Callable, Iterator, Mapping
from datetime import date, timedelta
from pathlib import Path

NETWORKS = Path(__file__).resolve().parent.parent / "networks"
HOURS = [(half_hour + 0.5) / 2 for half_hour in range(48)]
Day = Callable[[date], list[float]]


def hump(hour: float, centre: float, width: float) -> float:
    return math.exp(-(((hour - centre) / width) ** 2))


def rows(dimension: str, series: Mapping[str, Day], first: date, days: int, places: int) -> Iterator[str]:
    yield ",".join([dimension, "date", *(f"{end // 2}:{end % 2 * 30:02}" for end in range(1, 49))])
    for label, values in series.items():
        for day in (first + timedelta(days=offset) for offset in range(days)):
            yield ",".join([label, str(day), *(f"{value:.{places}f}" for value in values(day))])


def winter_load(peak: float) -> Day:
    def values(day: date) -> list[float]:
        cold = random.Random(str(day)).uniform(0.85, 1) * (0.9 if day.weekday() > 4 else 1)
        return [peak * cold * (0.55 + 0.45 * hump(hour, 8.2, 1.6) + 0.4 * hump(hour, 18.3, 2)) for hour in HOURS]

    return values


def export(capacity: float, lowest: float) -> Day:
    def values(day: date) -> list[float]:
        chance = random.Random(f"{capacity} {day}")
        level = chance.uniform(lowest, 1)
        return [capacity * level * chance.uniform(0.92, 1) for _ in HOURS]

    return values


def summer_load(usual: float, hottest_hour: float, weekend: float) -> Day:
    def values(day: date) -> list[float]:
        weather = random.Random(str(day))
        season = math.cos(2 * math.pi * (day.timetuple().tm_yday - 20) / 365)
        heat = max(0, 0.45 * season + weather.gauss(0, 0.28))
        centre, size = hottest_hour + weather.gauss(0, 1), usual * (weekend if day.weekday() > 4 else 1)
        return [size * (0.6 + 0.3 * hump(hour, 14, 6) + heat * hump(hour, centre, 3)) for hour in HOURS]

    return values


def main() -> None:
    points = {"hobart_virtual": winter_load(310), "kingston_11kv": winter_load(34), "bridgewater": winter_load(27)}
    generators = {
        "landfill_gas": export(2.2, 0.9),
        "mini_hydro": export(4, 0.6),
        "wind": export(6, 0.1),
        "workshop": export(0.02, 0.5),
    }
    for name, dimension, series in (("demand", "point", points), ("export", "generator", generators)):
        lines = rows(dimension, series, date(2017, 7, 17), 14, 3)
        (NETWORKS / "tasnetworks" / f"made-up-{name}.csv").write_text("\n".join(lines) + "\n")
    sites = {"town": summer_load(30, 15, 0.85), "suburb": summer_load(18, 17.5, 1)}
    text = "\n".join(rows("site", sites, date(2014, 7, 1), 1096, 1)) + "\n"
    (NETWORKS / "example" / "made-up-load.csv.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    main()
