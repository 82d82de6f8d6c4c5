# yaml-language-server: $schema=../schema/problem.schema.json
# A dairy's line stops for three days. How early should it stock up, when stock spoils and the line is slow to speed up?
# Amounts are in tonnes and time in days.
kind: network
title: Fresh stock across an outage
units: {time: d, amount: t, cost: EUR}
horizon: 21
buffers:
  - {name: fresh, initial: 5, minimum: 5, inflow: -20, decay: 0.08, holding_cost: 10}
activities:
  - {name: make, to: fresh, cost: 400, max_rate: {times: [0, 12, 15], values: [36, 0, 36]}, max_ramp: 24, initial_rate: 20}
  - {name: buy in, to: fresh, cost: 650, max_rate: 8}
