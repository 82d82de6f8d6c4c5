kind: network
horizon: 10
buffers:
  - {name: parts, initial: 20, inflow: -5, minimum: -1.0e+6, final_minimum: 0, holding_cost: 1}
activities:
  - {name: make, to: parts, max_rate: 10, cost: 8}
