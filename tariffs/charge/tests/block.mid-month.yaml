format: 1
kind: network
id: test-block-mid-month
extends: fixed.mid-month.yaml
dimensions: {block: [1, 2]}
inputs: {import: {formula: 1 kWh if interval_month == "2017-07" else 0 kWh}}
price_list:
  B: {charges: {energy: {type: block, rate: [0 c/kWh, 100 c/kWh], starts_at: [0, 310 kWh/month]}}}
expect:
  - {name: B.energy.amount, at: {month: 2017-07}, value: $646, about: "816 kWh in 17 days, of which 170 kWh are free"}
