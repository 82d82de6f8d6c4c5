# The general form. Choose rates u(t) and states x(t), where U(t) is the integral of u up to t, to
#
#   optimise    the integral of w(t)' u(t) + d' x(t), plus a constant
#   subject to  alpha + a t - G U(t) - F x(t) in K1,   b - H u(t) in K2,   u(t) in K3,   x(t) in K4
#   where       w(t) = gamma + (horizon - t) c
#
# Here one server empties two queues, and the cost is the waiting. What is left out is zero.
kind: sccp
sense: minimize           # or maximize
horizon: 10

# The balance: what a queue began with and has received, less what was served, is its length x.
alpha: [6, 4]
a: [0.2, 0.1]
G: [[1, 0], [0, 1]]       # a matrix is a list of rows,
F: {diagonal: [1, 1]}     # or a diagonal, or {rows, columns, entries}, or {file: F.mtx}

# The capacity: a unit of each queue takes this much of the server, which is at half speed from t = 2 to t = 4.
H: [[0.5, 0.75]]
b: {times: [0, 2, 4], values: [[1], [0.5], [1]]}

# The objective: the cost of a unit that waits for a unit of time.
d: [1, 2]

# Each cone is a list of blocks: zero, free, nonnegative, soc, rsoc, psd, exp, dual_exp, power or dual_power.
# A cone that is left out is nonnegative.
cones:
  K1: [{zero: 2}]
