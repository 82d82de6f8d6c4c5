# yaml-language-server: $schema=../schema/problem.schema.json
# A backlog must be cleared. Parts visit the mill twice, before and after the furnace: which should the mill do when?
# Finishing first empties the dearest buffer, but lets the furnace run dry. Time is in hours.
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
  - {name: roughing, from: blanks, to: milled, resource: mill, time: 0.25}
  - {name: hardening, from: milled, to: hardened, resource: furnace, time: 0.5}
  - {name: finishing, from: hardened, resource: mill, time: 0.2}
