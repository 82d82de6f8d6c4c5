kind: network
horizon: 168
buffers:
  - {name: raw, holding_cost: 0.7}
  - {name: parts, initial: 20, inflow: -5.3, holding_cost: 1.1}
resources:
  - {name: mill}
activities:
  - {name: buy, to: raw, cost: {times: [0, 40], values: [1.3, 3.7]}}
  - {name: make, from: raw, to: parts, resource: mill, time: 0.09}
  - {name: short, to: parts, cost: 40}
