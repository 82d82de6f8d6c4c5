# yaml-language-server: $schema=../schema/problem.schema.json
# When should a home battery buy and sell, and what does a day of that earn? Energy is in kWh and time in hours.
# A tenth of what is bought is lost, and the day must end with the battery as full as it began.
kind: network
title: A day of a home battery
units: {time: h, amount: kWh, cost: EUR}
horizon: 24
buffers:
  - {name: battery, initial: 4, minimum: 1, capacity: 10, final_minimum: 4}
resources:
  - {name: inverter, capacity: 3.5} # kW, in either direction
activities:
  - name: charge
    to: {battery: 0.9}
    resource: inverter
    time: 1
    cost: {file: battery-tariff.csv, column: buy}
  - name: discharge
    from: battery
    resource: inverter
    time: 1
    cost: {file: battery-tariff.csv, column: sell, scale: -1}
