# yaml-language-server: $schema=../schema/problem.schema.json
# How should a rover drive to stay as near as it can to a beacon 10 m away, if a sandstorm halves its top speed from
# t = 2 on? The controls are its velocity. The one state is at least its distance from the beacon, and is minimised.
kind: sccp
sense: minimize
horizon: 10
G: [[0, 0], [1, 0], [0, 1]]
F: [[-1], [0], [0]]
alpha: [0, 6, 8] # K1 holds (x, beacon - position)
H: [[0, 0], [-1, 0], [0, -1]]
b: {times: [0, 2], values: [[2, 0, 0], [1, 0, 0]]} # K2 holds (top speed, velocity)
d: [1]
cones:
  K1: [{soc: 3}]
  K2: [{soc: 3}]
  K3: [{free: 2}]
