"""From a line of a statement to its half hours, and back through its rate."""

from datetime import datetime

import pytest

SPIKE = datetime.fromisoformat("2018-01-10 17:30+10:00")


@pytest.fixture
def explain(tariff, channel, nem12, write):
    data = nem12(
        channel("A", "E1", "2018-01-01", 31, lambda at: 4 if at == SPIKE else 1),
        *(channel(meter, suffix, "2018-01-01", 31, 0.5) for meter, suffix in (("A", "B1"), ("A", "Q1"), ("B", "B1"))),
    )

    def run(network, register, charge, *options, meter="A", month="2018-01"):
        where = ["--meter", meter, "--month", month, "--data", data, "--register", write("r.csv", register)]
        return tariff("explain", network, charge, *where, *options)

    return run


REGISTER = "meter,tariff,connection,capacity\nA,RES_DEMAND,lv,12 kW\nB,,lv,3 kW\n"


def test_a_demand_charge_leads_to_its_half_hour_and_line(explain, both):
    (line,) = explain(both, REGISTER, "demand", "--format", "json").json["lines"]
    assert (line["row"]["amount"], line["value"]) == (89.85, pytest.approx(8 * 0.36228 * 31))
    ((half_hour,),) = [series["half_hours"] for series in line["readings"]]
    assert (half_hour["interval"], half_hour["value"], half_hour["rows"][0]["line"]) == (
        "2018-01-10 17:30-18:00",
        4,
        12,
    )


def test_a_credit_leads_to_its_half_hours_and_the_expenditure_forecast(explain, both, network):
    path = network(
        """
        extends: network.yaml
        methodology: {lrmc: aic}
        dimensions: {year: [2018, 2019]}
        inputs:
          aic_basis: annual
          wacc: 0 %
          growth_capex: {unit: $, by: [level, year], values: [[4000, 5000], [1, 1]]}
          peak_demand: {unit: kVA, by: [level, year], values: [[11, 12], [11, 12]]}
          base_peak_demand: {unit: kVA, by: [level], values: [10, 10]}
        """,
        "aic.yaml",
    )
    (line,) = explain(path, REGISTER, "credit", "--at", "period=peak", "--format", "json").json["lines"]
    assert (line["value"], len(line["readings"][0]["half_hours"])) == (pytest.approx(-31), 248)
    assert "growth_capex" in [step["name"] for step in line["inputs"]]


def test_a_capacity_payment_leads_to_its_lowest_half_hours_alone(tariff, both, network, channel, nem12, write):
    path = network("extends: network.yaml\nmethodology: {credit: capacity}\ninputs: {minimum_count: 2}", "cap.yaml")
    data = nem12(channel("A", "B1", "2018-01-10", 1, lambda at: at.hour))
    where = ["--meter", "A", "--month", "2018-01", "--data", data, "--register", write("r.csv", REGISTER)]
    (line,) = tariff("explain", path, "credit", *where, "--format", "json").json["lines"]
    assert [each["value"] for series in line["readings"] for each in series["half_hours"]] == [16, 16]


def test_an_exclusion_leads_to_the_register(explain, both):
    ran = explain(both, REGISTER, "credit", meter="B")
    assert "capacity = 3 kW" in ran.out
    assert "the register; " in ran.out
    assert "r.csv:3" in ran.out


@pytest.mark.parametrize("name", ["ergon-tariffs/2017-18", "ausgrid-tariffs/2017-18", "endeavour/2017-18", None])
def test_every_kind_of_line_has_a_trail_that_gives_its_amount(name, explain, network):
    codes = {"ergon-tariffs/2017-18": "ERIBT1;EC66TOUT1;EXCESS_KVAR", "ausgrid-tariffs/2017-18": "EA305"}
    path = name or network("""
        price_list:
          T:
            charges:
              export: {type: export, rate: 1 c/kWh, allowance: 9 kWh/day, carry_forward: true}
              days: {type: daily-demand, rate: $1/kW/month, highest_count: 4, rolling_months: 12}
              events: {type: congestion, rate: $1/kW/month, events: 2018-01-10 17:00-19:00}
        """)
    register = f"meter,tariff,connection,contract_capacity,read_dates\nA,{codes.get(name, 'T')},lv,5 kVA,31/01/2018\n"
    lines = explain(path, register, "all", "--format", "json").json["lines"]
    assert len(lines) >= 3
    for line in lines:
        assert line["value"] == pytest.approx(line["row"]["amount"], abs=0.0051)
        assert line["row"]["charge"] in ("service", "capacity") or line["readings"][0]["half_hours"]


def test_a_line_that_is_not_there_is_refused(explain, both, tariff):
    assert "Use service, energy, demand, credit or all" in explain(both, REGISTER, "supply").err
    assert "no rows for this month" in explain(both, REGISTER, "energy", month="2018-03").err
    assert "no data for the meter C" in explain(both, REGISTER, "energy", meter="C").err
    assert tariff("explain", both, "energy", "--meter", "A").status == 2
