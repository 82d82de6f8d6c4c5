# yaml-language-server: $schema=../schema/problem.schema.json
# How near to their targets can three buffers be held, when two machines share the three steps between them?
# This is the network of Wang, Zhang and Yao. Its cost is the squared distance from the targets, over nine hours.
kind: network
horizon: 9
buffers:
  - {name: first, initial: 50, inflow: 0.01, target: 30}
  - {name: second, initial: 20, inflow: 0.01, target: 10}
  - {name: third, initial: 120, inflow: 0.01, target: 80}
resources:
  - {name: machine 1}
  - {name: machine 2}
activities:
  - {name: step 1, from: first, to: second, resource: machine 1, time: 0.4}
  - {name: step 2, from: second, to: third, resource: machine 2, time: 0.8}
  - {name: step 3, from: third, resource: machine 1, time: 0.2}
