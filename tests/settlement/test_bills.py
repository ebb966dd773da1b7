"""Bills against published figures, PySAM and plain calculations."""

import math
from datetime import date, datetime
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from benchmarks.made_up_meters import Fleet

SYDNEY, ADELAIDE = ZoneInfo("Australia/Sydney"), ZoneInfo("Australia/Adelaide")


def test_ergons_six_worked_bills(settle, channel, nem12):
    def business(first, days):
        """1,600,000 kWh, with one half hour at 3,600 kVA."""
        peak = datetime.fromisoformat(f"{first[:8]}12 14:00+10:00")
        rest = (1_600_000 - 1440) / (48 * days - 1)
        return channel("BIG" + first[6], "E1", first, days, lambda at: 1440 if at == peak else rest) + channel(
            "BIG" + first[6], "Q1", first, days, lambda at: 1080 if at == peak else 0
        )

    data = nem12(
        channel("HOME1", "E1", "2018-01-01", 90, 1800 / 90 / 48),
        channel("HOME2", "E1", "2018-01-01", 88, 200 / 88 / 48),
        channel("HOME3", "E1", "2018-01-01", 90, 1000 / 90 / 48),
        business("2018-01-01", 31),
        business("2017-09-01", 30),
        channel("KVAR", "E1", "2018-01-01", 31, 2000),
        channel("KVAR", "Q1", "2018-01-01", 31, 1500),
    )
    register = """
        meter,tariff,contract_capacity
        HOME1,ERIBT1,
        HOME2,ERIBT1,
        HOME3,ERIBT1,
        BIG1,EC66TOUT1,4000 kVA
        BIG9,EC66TOUT1,4 MVA
        KVAR,EXCESS_KVAR,"6,000 kVA"
        """
    statement = settle("ergon-tariffs/2017-18", data, register)
    assert statement.status == 0, statement.err
    # Ergon prints 114.295 for 114.29484.
    published = {"HOME1": 224.42, "HOME2": 114.29, "HOME3": 164.13, "BIG1": 63_600, "BIG9": 30_400, "KVAR": 4508}
    assert {meter: statement.total(meter=meter) for meter in published} == published


def pysam_bills(kwh, **rates):
    from PySAM import Utilityrate5

    model = Utilityrate5.new()
    model.Lifetime.assign({"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0})
    model.SystemOutput.assign({"gen": [0] * len(kwh), "degradation": [0]})
    model.Load.load = (2 * kwh).tolist()
    model.ElectricityRates.assign({"rate_escalation": [0], "ur_metering_option": 4, **rates})
    model.execute()
    return model.Outputs.export()


def test_bills_agree_with_pysam_to_the_cent(settle, network, tmp_path):
    path = network(
        """
        dimensions: {block: [1, 2, 3]}
        calendar:
          clock: market
          periods:
            peak: [{months: Nov-Mar, days: weekdays, from: "15:00", to: "21:00"}]
            off_peak: otherwise
        price_list:
          TOU:
            charges:
              service: {type: fixed, rate: $15.17/month}
              energy: {type: energy, rate: {peak: 32.5164 c/kWh, off_peak: 5.357 c/kWh}}
              demand: {type: demand, rate: $11.03/kW/month, period: peak}
              anytime: {type: demand, rate: $2.71/kW/month, threshold: 2 kW}
          MONTHLY:
            charges:
              energy:
                {type: block, rate: [2.15 c/kWh, 6.15 c/kWh, 9.6 c/kWh], starts_at: [0, 200 kWh/month, 600 kWh/month]}
          DAILY:
            charges:
              energy: {type: block, rate: [9 c/kWh, 7 c/kWh, 4 c/kWh], starts_at: [0, 2.74 kWh/day, 16.43 kWh/day]}
        """,
        effective="{from: 2018-01-01, to: 2018-12-31}",
    )
    fleet = Fleet(2, channels=1, first=date(2018, 1, 1))
    register = "meter,tariff\n" + "".join(f"{name},TOU;MONTHLY;DAILY\n" for name in fleet.names)
    statement = settle(path, fleet.write(tmp_path / "fleet.csv"), register)
    weekday = [
        [1 if month not in range(4, 11) and 15 <= hour < 21 else 2 for hour in range(24)] for month in range(1, 13)
    ]
    weekend, always, no_end = [[2] * 24] * 12, [[1] * 24] * 12, 1e38
    for number, name in enumerate(fleet.names):
        kwh = fleet.watt_hours(number, 0).ravel() / 1000
        timed = pysam_bills(
            kwh,
            ur_monthly_fixed_charge=15.17,
            ur_dc_enable=1,
            **dict.fromkeys(("ur_ec_sched_weekday", "ur_dc_sched_weekday"), weekday),
            **dict.fromkeys(("ur_ec_sched_weekend", "ur_dc_sched_weekend"), weekend),
            ur_ec_tou_mat=[[1, 1, no_end, 0, 0.325164, 0], [2, 1, no_end, 0, 0.05357, 0]],
            ur_dc_tou_mat=[[1, 1, no_end, 11.03], [2, 1, no_end, 0]],
            ur_dc_flat_mat=[row for month in range(12) for row in ([month, 1, 2, 0], [month, 2, no_end, 2.71])],
        )
        blocks = {
            code: pysam_bills(
                kwh,
                ur_ec_sched_weekday=always,
                ur_ec_sched_weekend=always,
                ur_ec_tou_mat=[[1, tier + 1, end, unit, rate, 0] for tier, (end, rate) in enumerate(steps)],
            )
            for code, unit, steps in (
                ("MONTHLY", 0, [(200, 0.0215), (600, 0.0615), (no_end, 0.096)]),
                ("DAILY", 2, [(2.74, 0.09), (16.43, 0.07), (no_end, 0.04)]),
            )
        }
        expected = {
            ("TOU", "service"): timed["year1_monthly_fixed_without_system"],
            ("TOU", "energy"): timed["year1_monthly_ec_charge_without_system"],
            ("TOU", "demand"): timed["year1_monthly_dc_tou_without_system"],
            ("TOU", "anytime"): timed["year1_monthly_dc_fixed_without_system"],
            **{(code, "energy"): each["year1_monthly_ec_charge_without_system"] for code, each in blocks.items()},
        }
        for (code, charge), months in expected.items():
            assert sum(months) > 10
            for month, dollars in enumerate(months, 1):
                rows = statement.where(meter=name, tariff=code, charge=charge, month=f"2018-{month:02}")
                assert abs(sum(float(row["amount"]) for row in rows) - dollars) <= 0.005 * len(rows) + 1e-9


def wavy(at):
    return round(1 + math.sin(at.timestamp() / 7777), 3)


def half_hours(first, days, zone):
    start = datetime.fromisoformat(f"{first} 00:00+10:00").timestamp()
    return [datetime.fromtimestamp(start + 1800 * n, zone) for n in range(48 * days)]


def test_daylight_saving_days_have_46_and_50_half_hours(settle, channel, nem12):
    statement = settle(
        "ausgrid-tariffs/2026-27", nem12(channel("A", "E1", "2026-09-30", 215, 1)), "meter,tariff\nA,EA025\n"
    )
    assert statement.one(month="2026-10", charge="energy")["quantity"] == str(31 * 48 - 2)
    assert statement.one(month="2027-04", charge="energy")["quantity"] == str(30 * 48 + 2)
    assert statement.one(month="2027-04", charge="service")["quantity"] == "30"
    assert {row["missing"] for row in statement.rows if "2026-10" <= row["month"] <= "2027-04"} == {"0"}


def test_ea305_follows_the_local_clock_public_holidays_and_the_year_before(settle, channel, nem12):
    def load(at):
        return 30 if at == datetime(2017, 2, 15, 15, tzinfo=SYDNEY) else wavy(at)

    data = nem12(
        channel("A", "E1", "2017-02-01", 400, load),
        channel("A", "Q1", "2017-02-01", 400, 1),
        channel("A", "K1", "2017-02-01", 400, 0.25),
    )
    statement = settle("ausgrid-tariffs/2017-18", data, "meter,tariff\nA,EA305\n")
    times = half_hours("2017-02-01", 400, SYDNEY)
    holidays = ["2017-04-14", "2017-04-17", "2017-04-25", "2017-06-12", "2017-10-02", "2017-12-25", "2017-12-26"]
    holidays += ["2018-01-01", "2018-01-26"]
    peak = [at for at in times if at.weekday() < 5 and 14 <= at.hour < 20 and str(at.date()) not in holidays]
    january = sum(load(at) for at in peak if f"{at:%Y-%m}" == "2018-01")
    assert statement.total(month="2018-01", charge="energy", period="peak") == round(january * 0.049482, 2)
    assert statement.total(month="2018-01", charge="capacity") == round(2 * math.hypot(30, 0.75) * 0.357417 * 31, 2)
    since = max(2 * math.hypot(load(at), 0.75) for at in peak if "2017-03" <= f"{at:%Y-%m}" <= "2018-02")
    assert statement.total(month="2018-02", charge="capacity") == round(since * 0.357417 * 28, 2)
    assert min(row["month"] for row in statement.rows) == "2017-07"
    assert "year_before_is_known" not in statement.err


def test_a_rolling_demand_with_no_history_warns_unless_the_register_gives_it(settle, channel, nem12):
    data = nem12(
        *(channel(meter, suffix, "2017-07-01", 31, n) for meter in "AB" for suffix, n in (("E1", 4), ("Q1", 3)))
    )
    statement = settle("ausgrid-tariffs/2017-18", data, "meter,tariff,earlier_peak\nA,EA305,\nB,EA305,25 kVA\n")
    assert [row["quantity"] for row in statement.where(charge="capacity")] == ["10", "25"]
    assert (statement.status, statement.err.count("year_before_is_known")) == (0, 1)
    assert "warning: A: " in statement.err


def test_sapns_tariffs(settle, channel, nem12):
    def solar(at):
        return 0.1 * (at.astimezone(ADELAIDE).day % 20)

    data = nem12(*(channel("A", s, "2025-12-31", 100, f) for s, f in (("E1", wavy), ("B1", solar), ("Q1", 0))))
    statement = settle("sapn-tariffs/2025-26", data, "meter,tariff\nA,RESELE; LBAD\n")
    times, left, charged = half_hours("2025-12-31", 100, ADELAIDE), 0, 0
    for day in range(1, 32):
        left += 9 - 12 * 0.1 * (day % 20)
        charged, left = charged + max(-left, 0), max(left, 0)
    assert float(statement.one(month="2026-01", charge="export")["quantity"]) == pytest.approx(charged)
    evenings = [at for at in times if 17 <= at.hour < 21 and at.month != 4]
    rewarded = sum(solar(at) for at in evenings if at.month == 1)
    assert statement.total(month="2026-01", charge="export_reward") == round(-rewarded * 0.1225, 2)
    assert not statement.where(month="2026-04", charge="export_reward")
    highest = np.reshape([wavy(at) for at in evenings], (-1, 8)).mean(axis=1).max() * 2
    april = statement.one(month="2026-04", charge="peak_demand")
    assert (float(april["quantity"]), april["days"]) == (pytest.approx(highest), "9")


def test_five_minute_data_is_averaged_to_half_hours_in_a_part_month(settle, channel, nem12):
    spike = datetime.fromisoformat("2018-01-10 17:05+10:00")
    data = nem12(channel("A", "E1", "2018-01-08", 10, lambda at: 1.3 if at == spike else 0.1, minutes=5))
    statement = settle("tasnetworks-tariffs/2017-18", data, "meter,tariff\nA,TAS87\n")
    demand = statement.one(charge="demand", period="peak")
    assert (demand["quantity"], demand["days"], demand["amount"]) == ("3.6", "10", "13.04")
    assert (statement.total(charge="service"), statement.one(charge="service")["missing"]) == (5.45, str(21 * 48))
    assert statement.status == 0
    assert "missing-readings: warning" in statement.err


def test_29_february(settle, network, channel, nem12):
    path = network(
        "price_list: {T: {charges: {service: {type: fixed, rate: $1/day}, energy: {type: energy, rate: 1 c/kWh}}}}",
        effective="{from: 2023-07-01, to: 2024-06-30}",
    )
    statement = settle(path, nem12(channel("A", "E1", "2024-02-01", 29, 1)), "meter,tariff\nA,T\n")
    assert [(row["month"], row["amount"]) for row in statement.rows] == [("2024-02", "29.00"), ("2024-02", "13.92")]
    assert (statement.status, statement.err) == (0, "")


def test_channels_are_added_unless_a_tariff_names_one(settle, network, channel, nem12):
    path = network("""
        price_list:
          MAIN: {charges: {energy: {type: energy, rate: 10 c/kWh}}}
          HOT_WATER: {with: {channel: E2}, charges: {controlled: {type: energy, rate: 2 c/kWh}}}
          ONE: {charges: {main: {type: energy, rate: 10 c/kWh}, other: {type: energy, rate: 2 c/kWh, channel: e2}}}
        """)
    channels = [channel(m, s, "2018-01-01", 1, n) for m in "ABC" for s, n in (("E1", 1), ("E2", 2), ("F1", 50))]
    statement = settle(path, nem12(*channels), "meter,tariff\nA,MAIN\nB,MAIN;HOT_WATER\nC,ONE\n")
    assert [row["quantity"] for row in statement.rows] == ["144", "48", "96", "48", "96"]


def test_halves_round_away_from_zero(settle, network, channel, nem12):
    path = network("""
        price_list:
          T: {charges: {energy: {type: energy, rate: $1/kWh}, reward: {type: export-reward, rate: $1/kWh}}}
        """)

    def once(at):
        return 1.005 if (at.hour, at.minute) == (0, 0) else 0

    data = nem12(channel("A", "E1", "2018-01-01", 1, once), channel("A", "B1", "2018-01-01", 1, once))
    assert [row["amount"] for row in settle(path, data, "meter,tariff\nA,T\n").rows] == ["1.01", "-1.01"]


def test_a_users_own_charge_with_a_computed_rate_by_zone(settle, network, write, channel, nem12):
    write(
        "ramp.yaml",
        """
        format: 1
        kind: method
        id: charge/ramp
        version: 1.0.0
        inputs:
          import: {unit: kW, by: [interval], site: true}
          rate: {unit: $/kW}
        rules:
          quantity: {formula: "mean_highest_by(import - previous(import, interval, 0), 1, interval_month)", unit: kW}
          amount: {formula: quantity * rate, unit: c}
        checks:
          gentle: {formula: quantity < 10 kW, message: "it ramps by {quantity}"}
        """,
    )
    path = network("""
        dimensions: {zone: [east, west]}
        separately_by: [zone]
        inputs: {cost: {unit: $/kW, by: [zone], values: [1, 4]}}
        rules: {ramp_price: {formula: 2 * cost, unit: $/kW}}
        price_list: {T: {charges: {ramp: {type: ./ramp.yaml, rate: ramp_price}}}}
        """)
    data = nem12(
        *(
            channel(m, "E1", "2018-01-01", 1, lambda at, n=n: n * (at.hour > 5))
            for m, n in zip("ABC", (1, 1, 6), strict=True)
        )
    )
    statement = settle(path, data, "meter,tariff,zone\nA,T,east\nB,T,West\nC,T,east\n")
    assert [(row["rate"], row["amount"]) for row in statement.rows] == [("2", "4.00"), ("8", "16.00"), ("", "")]
    assert "it ramps by 12 kW" in statement.one(meter="C")["note"]


def test_a_rolling_demand_looks_back_whole_months_in_a_year_that_starts_mid_month(settle, channel, nem12, network):
    path = network(
        "price_list: {T: {charges: {demand: {type: demand, rate: $1/kW/month, rolling_months: 3}}}}",
        effective="{from: 2017-07-15, to: 2018-07-14}",
    )
    data = nem12(channel("A", "E1", "2017-05-01", 140, lambda at: {5: 4, 6: 3}.get(at.month, 1) * (at.hour == 12)))
    rows = settle(path, data, "meter,tariff\nA,T\n").where(charge="demand")
    assert [(row["month"], row["quantity"]) for row in rows] == [("2017-07", "8"), ("2017-08", "6"), ("2017-09", "2")]
