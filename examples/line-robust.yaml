# yaml-language-server: $schema=../schema/problem.schema.json
# The line of line.yaml, where each step may take longer than planned. What does a plan cost that the machines can still
# keep to? Solve both files and compare. With a budget of 1, any one step on a machine may be at its slowest.
kind: network
horizon: 48
buffers:
  - {name: blanks, initial: 40, inflow: 0.5, holding_cost: 1}
  - {name: milled, initial: 6, holding_cost: 1.2}
  - {name: hardened, initial: 30, holding_cost: 1.5}
resources:
  - {name: mill}
  - {name: furnace}
activities:
  - {name: roughing, from: blanks, to: milled, resource: mill, time: 0.25, time_spread: 0.3}
  - {name: hardening, from: milled, to: hardened, resource: furnace, time: 0.5, time_spread: 0.1}
  - {name: finishing, from: hardened, resource: mill, time: 0.2, time_spread: 0.25}
robust: {set: budget, budget: 1}
