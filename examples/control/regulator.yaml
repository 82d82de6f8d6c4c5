# Calm a swinging mass with a motor that is too weak to do it at once.
kind: lq
horizon: 10
A: [[0, 1], [-1, 0]]
B: [[0], [1]]
initial: [1, 0]
Q: {diagonal: [0.5, 0.5]}
R: [[0.5]]
u_min: -0.18
u_max: 0.18
x_min: none
