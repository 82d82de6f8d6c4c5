# yaml-language-server: $schema=../../schema/problem.schema.json
# What battery and what solar panel should a house buy? year.csv holds a year of made-up prices, loads and sunshine, by the hour.
# Each size_cost is the cost for one year, so the purchase price spread over the years of service.
kind: network
title: A battery and a solar panel for a house
units: {time: h, amount: kWh, cost: EUR}
start: 2025-01-01
horizon: 2026-01-01
buffers:
  # With no capacity, what flows in must match what flows out at every instant.
  - {name: house, capacity: 0, inflow: {file: year.csv, column: load, step: 1, scale: -1}}
  - {name: battery, size_cost: 45, cyclic: true, decay: 0.0002} # per kWh; it loses half a percent a day
resources:
  - {name: panel, size_cost: 95, capacity: {file: year.csv, column: sun, step: 1, scale: 0.01}} # per kW at its peak
  - {name: connection, size_cost: 60} # the charge for each kW of the year's highest draw
  - {name: inverter, capacity: 5} # kW, in either direction
activities:
  - {name: buy, to: house, resource: connection, time: 1, cost: {file: year.csv, column: price, step: 1, scale: 0.01}}
  - {name: sell, from: house, cost: -0.05, max_rate: 7}
  - {name: solar, to: house, resource: panel, time: 1}
  - {name: charge, from: house, to: {battery: 0.95}, resource: inverter, time: 1}
  - {name: discharge, from: battery, to: {house: 0.95}, resource: inverter, time: 1}
