format: 1
kind: network
id: test-export
version: 1.0.0
effective: {from: 2017-07-01, to: 2018-06-30}
currency: AUD
calendar:   # 8 half hours of peak a day: 248 in January, which has 1,240 off peak
  clock: market
  periods:
    peak: [{months: Dec-Feb, from: "16:00", to: "20:00"}]
    off_peak: otherwise
inputs:
  export:   # January has 255 kWh at peak and 1,247 off peak
    formula: >
      5 kWh if interval == "2018-01-01 17:00" else 3 kWh if interval == "2018-01-01 17:30"
      else 2 kWh if interval == "2018-01-02 17:00" else 8 kWh if interval == "2018-01-01 03:00" else 1 kWh
  has_data: {formula: date <= "2018-06-10", about: June has 10 days of data}
price_list:
  T:
    charges:
      plain: {type: export, rate: {peak: 1 c/kWh, off_peak: 2 c/kWh}}
      daily: {type: export, rate: 2 c/kWh, period: peak, allowance: 8.5 kWh/day}
      carried: {type: export, rate: 2 c/kWh, period: peak, allowance: 8.5 kWh/day, carry_forward: true}
      all_day: {type: export, rate: 2 c/kWh, allowance: 40 kWh/day, carry_forward: true, billing_period: quarter}
expect:
  - {name: T.plain.amount, at: {month: 2018-01, period: off_peak}, value: $24.94}
  - {name: T.daily.amount, at: {month: 2018-01}, value: 12 c, about: "14 - 8.5 on the 1st, and 9 - 8.5 on the 2nd"}
  - {name: T.carried.quantity, at: {month: 2018-01}, value: 6 kWh, about: Later allowances do not cover earlier days}
  - {name: T.carried.quantity, at: {month: 2017-12}, value: 0}
  - name: T.carried.quantity
    at: {month: 2018-01}
    set: {T.carried.read_dates: 2017-12-27; 2018-01-31}
    value: 4 kWh
    about: The last four days of December leave 0.5 kWh each
  - {name: T.all_day.quantity, at: {month: 2017-09}, value: 736 kWh, about: 8 kWh on each of 92 days}
  - {name: T.all_day.quantity, at: {month: 2017-08}, value: 0}
  - {name: T.all_day.quantity, at: {month: 2018-06}, value: 568 kWh, about: 71 days have data}
  - name: T.daily.quantity
    at: {month: 2018-01}
    set: {T.daily.read_dates: 2017-12-27; 2018-01-31}
    value: 6 kWh
    about: Without carry-forward, what December leaves is lost
  - name: T.all_day.quantity
    at: {month: 2017-09}
    set: {T.all_day.months: Aug-Sep}
    value: 488 kWh
    about: 8 kWh on each of 61 days, since July is not charged and earns no allowance
