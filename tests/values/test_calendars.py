"""Period hours, against counts made by hand or half hour by half hour."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from rules_engine import load
from rules_engine.values.timeline import Timeline

LEAP = "{from: 2019-07-01, to: 2020-06-30}"


def peak_hours(network, window, calendar="clock: Australia/Sydney", **more):
    body = f"calendar: {{{calendar}, periods: {{peak: [{window}], rest: otherwise}}}}"
    body += "\nrules: {x: {formula: period_hours}}"
    return load(network(body, **more)).run().value("x", period="peak")


@pytest.mark.parametrize(
    ("window", "hours"),
    [
        ("{months: Oct}", 31 * 24 - 1),
        ("{months: Apr}", 30 * 24 + 1),
        ('{months: Oct, from: "02:00", to: "03:00"}', 30),
        ('{months: "Nov-Mar, Jun-Aug", from: 3pm, to: 9pm}', (151 + 92) * 6),
        ("{months: [Jul], days: [Sat, Sunday]}", 10 * 24),
        ("{months: Jul, days: Fri, from: 10pm, to: 7am}", 4 * 9),
    ],
)
def test_hours(network, window, hours):
    assert peak_hours(network, window) == hours


def test_market_time_has_no_daylight_saving_and_leap_years_are_real(network):
    assert peak_hours(network, "{months: Oct}", "clock: market") == 31 * 24
    assert peak_hours(network, "{months: Feb}", effective=LEAP) == 29 * 24


def test_workdays_leave_out_public_and_extra_holidays(network):
    calendar = "clock: market, holidays: AU-NSW, extra_holidays: [27/12/2017]"
    assert peak_hours(network, "{months: Dec, days: workdays}", calendar) == (21 - 3) * 24
    assert peak_hours(network, "{months: Dec, days: non-workdays}", calendar) == (10 + 3) * 24


@pytest.mark.parametrize("clock", ["Australia/Adelaide", "Pacific/Auckland", "Australia/Lord_Howe"])
def test_against_a_plain_count(network, clock):
    start = datetime(2019, 7, 1, tzinfo=ZoneInfo(clock)).astimezone(UTC)
    times = [(start + timedelta(minutes=30 * n)).astimezone(ZoneInfo(clock)) for n in range(366 * 48)]
    expected = sum(t.month in (9, 10) and t.weekday() >= 5 and (t.hour >= 22 or t.hour < 4) for t in times) / 2
    window = "{months: Sep-Oct, days: weekends, from: 10pm, to: 4am}"
    assert peak_hours(network, window, f"clock: {clock}", effective=LEAP) == expected


def test_a_half_hour_is_found_by_its_label_on_both_daylight_saving_days():
    timeline = Timeline.of_days(date(2017, 10, 1), date(2018, 4, 1), "Australia/Sydney")
    ends = [*range(10), *range(timeline.size - 50, timeline.size)]
    assert [timeline.find(timeline[position]) for position in ends] == ends
    assert timeline.find("2018-04-01 02:00") == timeline.size - 46
    assert {timeline.find(label) for label in ("2017-10-01 02:00", "2017-10-01 03:10", "2019-01-01 00:00", "x")} == {
        None
    }
