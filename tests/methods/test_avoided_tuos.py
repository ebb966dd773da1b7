"""Avoided TUoS against plain loops, and interval data as the graph takes it."""

import gzip
import io
import random
import zipfile
from datetime import date, datetime, timedelta

import pytest

from rules_engine import TariffError, load

GENERATORS, POINTS = ["a", "b", "c"], ["p", "q"]
SHARE = {"a": [1, 0], "b": [0.3, 0.7], "c": [0, 1]}
DLF, DAYS, PRICE = {"a": 1.02, "b": 0.98, "c": 1.07}, {"a": 365, "b": 200, "c": 365}, [70, 55]
TIMES = [datetime(2017 + (month < 7), month, 9) + timedelta(minutes=30 * n) for month in range(1, 13) for n in range(6)]
TIMES.sort()
SERIES = "timestamps: interval-starting, clock: market, missing: skip"
SEVERAL = f"""
    dimensions: {{generator: [a, b, c], point: [p, q]}}
    inputs:
      point_demand: {{file: p.csv, unit: MW, by: [point, interval], {SERIES}}}
      generator_export: {{file: g.csv, unit: kWh, by: [generator, interval], {SERIES}}}
      supply_share: {{unit: "%", by: [generator, point], values: {{a: [100, 0], b: [30, 70], c: [0, 100]}}}}
      locational_price: {{unit: $/MW/day, by: [point], values: {PRICE}}}
"""


def made_up(seed, write):
    """Whole megawatts, so that half hours tie, with a few blanks. Exports are saved as kWh."""
    chance = random.Random(seed)

    def series(name, labels, high, scale):
        data = {label: [chance.randint(0, high) if chance.random() > 0.03 else None for _ in TIMES] for label in labels}
        cells = [["" if each is None else each * scale for each in data[label]] for label in labels]
        rows = [["time", *labels], *zip(TIMES, *cells, strict=True)]
        write(name, "\n".join(",".join(map(str, row)) for row in rows))
        return data

    demand, export = series("p.csv", POINTS, 12, 1), series("g.csv", GENERATORS, 2, 500)
    whole = [n for n in range(len(TIMES)) if all(each[n] is not None for each in (*demand.values(), *export.values()))]
    return demand, export, whole


@pytest.mark.parametrize("seed", range(4))
def test_top_intervals_agree_with_a_plain_loop(seed, write, network):
    demand, export, whole = made_up(seed, write)
    paid = [name for name in GENERATORS if name != "c" or seed % 2]
    body = f"""\
      generator_dlf: {{by: [generator], values: {DLF}}}
      eligible_days: {{unit: day, by: [generator], values: {DAYS}}}
      eligible: {{by: [generator], values: {[name in paid for name in GENERATORS]}}}
      contract_capability: {{unit: MW, by: [point], values: [11, 11]}}
    methodology: {{avoided_tuos: top-intervals}}
    """
    result = load(network(SEVERAL + body)).run()
    owed = dict.fromkeys(GENERATORS, 0)
    for at, point in enumerate(POINTS):
        injected = {n: {name: export[name][n] / DLF[name] * SHARE[name][at] for name in paid} for n in whole}
        deemed = {n: demand[point][n] + sum(injected[n].values()) for n in whole}
        for n in sorted(whole, key=lambda n: -deemed[n])[:10]:
            total = sum(injected[n].values())
            for name, own in injected[n].items() if total else ():
                owed[name] += min(max(deemed[n] - 11, 0), total) * own / total / 10 * PRICE[at] * DAYS[name]
    assert owed["a"] > 0
    assert {name: result.value("avoided_tuos", generator=name) for name in GENERATORS} == pytest.approx(owed)


@pytest.mark.parametrize(("seed", "billing"), [(0, "month"), (1, "month"), (2, "year")])
def test_with_and_without_agrees_with_a_plain_loop(seed, billing, write, network):
    demand, export, whole = made_up(seed, write)
    body = f"      billing_period: {billing}\n    methodology: {{avoided_tuos: with-and-without}}"
    result = load(network(SEVERAL + body)).run()
    lengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    months = [(days, [n for n in whole if TIMES[n].month == month]) for month, days in enumerate(lengths, 1)]
    for name in GENERATORS:
        owed = sum(
            (
                max(demand[point][n] + export[name][n] * SHARE[name][at] for n in span)
                - max(demand[point][n] for n in span)
            )
            * PRICE[at]
            * days
            for at, point in enumerate(POINTS)
            for days, span in (months if billing == "month" else [(365, whole)])
        )
        assert result.value("avoided_tuos", generator=name) == pytest.approx(owed)


def nem12(*days):
    """One meter that draws 3,500 kWh and exports 2,000 kWh in each half hour."""
    rows = ["100,NEM12,201801050000,FROM,TO"]
    for suffix, value in (("E1", "3500"), ("B1", "2000")):
        rows.append(f"200,NMI0000001,E1B1,1,{suffix},N1,SERIAL,kWh,30,")
        rows += [f"300,{day},{','.join([value] * 48)},{quality},,,20180104120000," for day, quality in days]
    return "\n".join([*rows, "900"])


def metered(missing="skip"):
    return f"""
    methodology: {{avoided_tuos: top-intervals}}
    inputs:
      point_demand: {{file: meter.csv, unit: kWh, by: [interval], where: {{channel: E}}, missing: {missing}}}
      generator_export: {{file: meter.csv, unit: MW, by: [interval], where: {{channel: B}}, missing: {missing}}}
      generator_dlf: 1
      contract_capability: 8 MW
      locational_price: 70 $/MW/day
    """


def test_the_short_trail_lists_the_ten_half_hours_and_marks_estimates(tariff, write, network):
    write("meter.csv", nem12((20170702, "E52"), (20170703, "A")))
    ran = tariff("explain", network(metered()), "avoided_tuos")
    assert "avoided_tuos = 76,650 $" in ran.out
    rows = [line.split() for line in ran.out.splitlines() if line.startswith("  2017-07-0")]
    assert [row[:2] for row in rows] == [
        ["2017-07-02", f"{n // 2:02}:{n % 2 * 30:02}-{(n + 1) // 2:02}:{(n + 1) % 2 * 30:02}"] for n in range(10)
    ]
    assert " ".join(rows[0][2:]) == "7,000 4 4 4 11 3 3 point_demand is estimated; generator_export is estimated"
    assert "Half hours that use estimated or substituted readings: 48." in ran.out
    assert "17,424 of 17,520 half hours are missing and are skipped." in ran.out


def test_a_gap_is_refused_unless_the_file_says_what_to_do(tariff, write, network):
    write("meter.csv", nem12((20170701, "A")))
    ran = tariff("run", network(metered("refuse")))
    assert (ran.status, ran.out) == (1, "")
    assert "network.yaml:9:24: missing-readings: point_demand has no reading for 17,472 of 17,520" in ran.err
    assert "2017-07-02 00:00-00:30" in ran.err


def test_a_half_hour_that_counts_as_zero_is_marked(tariff, write, network):
    write("meter.csv", nem12((20170703, "A")))
    ran = tariff("explain", network(metered("zero")), "avoided_tuos", "--set", "top_count=49", "--format", "json")
    (table,) = ran.json["half_hours"]
    assert ran.json["value"] == pytest.approx(76650 * 48 / 49)
    assert table["intervals"][:2] == ["2017-07-01 00:00-00:30", "2017-07-03 00:00-00:30"]
    assert table["columns"][0]["flags"][:2] == ["missing, so counted as zero", ""]


def test_series_line_up_by_instant_in_any_archive(write, network):
    write("p.gz", gzip.compress(b"time,value\n2018-01-10 17:00,9\n2018-01-10 17:30,7\n"))
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("one.csv", "time,value\n2018-01-10 18:30,1\n2018-01-10 19:00,5\n")
    write("g.zip", packed.getvalue())
    path = network(f"""
    methodology: {{avoided_tuos: top-intervals}}
    inputs:
      point_demand: {{file: p.gz, unit: MW, by: [interval], {SERIES}}}
      generator_export:
        {{file: g.zip, unit: MW, by: [interval], timestamps: interval-ending, clock: Australia/Sydney, missing: skip}}
      generator_dlf: 1
      contract_capability: 8 MW
      locational_price: 1 $/MW/day
      top_count: 1
    """)
    assert load(path).run().value("avoided_tuos") == pytest.approx((7 + 5 - 8) * 365)


def test_a_price_per_kva_needs_a_power_factor(tariff, write, network):
    write("meter.csv", nem12((20170703, "A")))
    ran = tariff("run", network(metered()), "--set", "locational_price=7 c/kVA/day")
    assert (ran.status, "missing-input" in ran.err, "power_factor" in ran.err) == (1, True, True)


def test_it_shares_a_network_with_the_credit(write, network):
    write("meter.csv", nem12((20170703, "A")))
    body = metered().replace("top-intervals", "top-intervals, tiering: single, credit: capacity")
    body += """\
  power_factor: {by: [level], values: [0.8, 0.5]}
      lrmc: 80 $/kVA/year
      transmission_lrmc: 0
      dlf: 1
      capacity_days: 100 day/year
    dimensions: {level: [hv, lv], period: [peak]}
    """
    result = load(network(body)).run({"locational_price": "5.6 c/kVA/day"})
    assert result.value("avoided_tuos") == pytest.approx(76650)
    assert result.value("credit_value", connection="lv") == pytest.approx(80)


def test_history_on_another_clock_does_not_spill_into_a_further_year(write, network):
    days = [f"{date(2015, 1, 1) + timedelta(days=n):%Y%m%d}" for n in range(365)]
    write("meter.csv", nem12(*((day, "A") for day in days)))
    path = network("""
    methodology: {peak_probability: from-history}
    calendar: {clock: Australia/Sydney, periods: {peak: {from: "01:00", to: "05:00"}, rest: otherwise}}
    inputs:
      site_demand: {file: meter.csv, unit: kW, by: [interval], where: {channel: E}}
    """)
    assert load(path).run().value("peak_probability", period="peak") == pytest.approx(80)


@pytest.mark.parametrize(("method", "megawatts"), [("top-intervals", 3), ("with-and-without", 4)])
def test_one_value_is_a_steady_export(method, megawatts, write, network):
    write("p.csv", "time,value\n" + "".join(f"{time},7\n" for time in TIMES))
    path = network(f"""
    methodology: {{avoided_tuos: {method}}}
    inputs:
      point_demand: {{file: p.csv, unit: MW, by: [interval], {SERIES}}}
      generator_export: 4 MW
      locational_price: 70 $/MW/day
      generator_dlf: 1
      {"contract_capability: 8 MW" if method == "top-intervals" else ""}
    """)
    assert load(path).run().value("avoided_tuos") == pytest.approx(megawatts * 70 * 365)


def test_a_steady_export_is_not_repeated_for_each_generator(network):
    path = network("""
    methodology: {avoided_tuos: top-intervals}
    dimensions: {generator: [a, b]}
    inputs:
      {point_demand: 7 MW, generator_export: 4 MW, locational_price: 70 $/MW/day, generator_dlf: 1,
       contract_capability: 8 MW}
    """)
    with pytest.raises(TariffError, match=r"counted again for each generator\b(?! and)"):
        load(path).run()


def test_blanks_at_the_head_of_history_do_not_shift_its_years(write, network):
    # One year from 1 July has one event, in the evening. Counted from the blanks, it would be two years.
    rows = ["2015-01-01 00:00,", "2015-01-01 00:30,", "2015-07-01 00:00,1", "2015-07-01 00:30,1"]
    write("load.csv", "\n".join(["time,value", *rows, "2016-02-01 18:00,9", "2016-02-01 18:30,2"]))
    path = network(f"""
    methodology: {{peak_probability: from-history}}
    calendar: {{clock: market, periods: {{peak: {{from: "16:00", to: "20:00"}}, rest: otherwise}}}}
    inputs:
      event_count: 1
      site_demand: {{file: load.csv, unit: MW, by: [interval], {SERIES}}}
    """)
    result = load(path).run()
    assert result.value("peak_probability", period="peak") == pytest.approx(100)
    assert "load.csv:6" in str(result.explain("site_demand", past_interval="2016-02-01 18:00"))
