# yaml-language-server: $schema=../schema/problem.schema.json
# The line of line.yaml, with its furnace down from hour 8 to hour 14. What does the repair cost, and how should the mill
# work around it?
kind: network
title: A line whose furnace is down from hour 8 to hour 14
units: {time: h, amount: parts}
horizon: 48
buffers:
  - {name: blanks, initial: 40, inflow: 0.5, holding_cost: 1}
  - {name: milled, initial: 6, holding_cost: 1.2}
  - {name: hardened, initial: 30, holding_cost: 1.5}
resources:
  - {name: mill}
  - name: furnace
    capacity: {times: [0, 8, 14], values: [1, 0, 1]}
activities:
  - {name: roughing, from: blanks, to: milled, resource: mill, time: 0.25}
  - {name: hardening, from: milled, to: hardened, resource: furnace, time: 0.5}
  - {name: finishing, from: hardened, resource: mill, time: 0.2}
