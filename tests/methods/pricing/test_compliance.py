"""The compliance tests against a plain calculation on seeded random inputs."""

from pytest import approx

CLASSES = ["homes", "shops", "plant"]
FACTORS = ["cpi", "x_factor", "s_factor", "incentive_adjustment", "transitional_adjustment", "balancing_adjustment"]


def test_prices_pass_just_inside_each_limit_and_fail_just_outside(written, tariff, draw):
    cpi, x, s, i, t, b = factors = [draw.uniform(-0.05, 0.05) for _ in FACTORS]
    limit = (1 + cpi) * (1 if x > 0 else 1 - x) * 1.02 * (1 + s) + i + t + b - 1
    old = {name: draw.uniform(1e6, 3e8) for name in CLASSES}
    rise = {name: limit - draw.uniform(0, 0.1) for name in CLASSES} | {"plant": limit}
    new = {name: old[name] * (1 + rise[name]) for name in CLASSES}
    path = written(
        {"compliance": "ner"},
        {"tariff_class": CLASSES},
        {name: f"{100 * each} %" for name, each in zip(FACTORS, factors, strict=True)}
        | {
            "revenue_at_old_prices": ("$", "tariff_class", old),
            "revenue_at_new_prices": ("$", "tariff_class", new),
            "avoidable_cost": ("$", "tariff_class", {name: each - 1 for name, each in new.items()}),
            "stand_alone_cost": ("$", "tariff_class", {name: each + 1 for name, each in new.items()}),
            "allowed_revenue": f"{sum(new.values()) + 1} $",
        },
    )

    def run(change):
        return tariff(
            "run", path, "--format", "json", "--set", f"revenue_at_new_prices[plant]={new['plant'] + change} $"
        )

    def breaches(change):
        ran = run(change)
        assert ran.status == 1
        return {problem["message"].split(":")[0].removeprefix("compliance.") for problem in ran.json["problems"]}

    outputs = {name: [row["value"] for row in each["rows"]] for name, each in run(0).json["outputs"].items()}
    assert outputs["side_constraint"] == approx([100 * limit])
    assert outputs["class_rise"] == approx([100 * rise[name] for name in CLASSES])
    assert outputs["revenue_headroom"] == approx([1], abs=1e-5)
    assert breaches(0.5) == {"within_side_constraint"}
    assert breaches(2) == {"within_side_constraint", "within_stand_alone_cost", "within_allowed_revenue"}
    assert breaches(-2) == {"covers_avoidable_cost"}
