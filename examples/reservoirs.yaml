# yaml-language-server: $schema=../schema/problem.schema.json
# How should three pumps bring two reservoirs to their target levels, and hold them there through the evening peak?
# Pump 1 fills the upper reservoir, pump 2 moves water to the lower one, and pump 3 fills the lower one at a higher cost.
kind: lq
horizon: 24
B: [[1, -1, 0], [0, 1, 1]]
initial: [20, 10]
drift: {times: [0, 16, 20], values: [[0, -2], [0, -7], [0, -2]]} # the town draws on the lower reservoir
H: [[1, 0, 1], [0, 1, 0]] # pumps 1 and 3 share one well
limit: [5, 4]
target: [30, 25]
Q: {diagonal: [1, 4]}
R: {diagonal: [0.5, 0.5, 3]}
