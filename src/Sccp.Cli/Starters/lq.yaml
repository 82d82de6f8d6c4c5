# Two tanks in series. Bring their levels x1 and x2 near their targets, without running the pumps u1 and u2 hard.
#
#   minimise    the integral of (x - target)' Q (x - target) + u' R u + state_cost' x + control_cost' u
#   subject to  dx/dt = A x + B u + drift,   x(0) = initial,   H u <= limit,   u >= u_min,   x >= x_min
kind: lq
horizon: 10

# A row for each level and a column for each pump: u1 fills tank 1, and u2 moves from tank 1 to tank 2.
B:
  - [1, -1]
  - [0, 1]
drift: [0, -0.5]          # tank 2 is drawn from all the time
initial: [2, 1]

# Both minimums are 0 if left out. For a textbook regulator, write none. u_max and x_max set limits above.
u_min: 0
x_min: 0

# The pumps share one supply of power.
H: [[1, 1]]
limit: [3]

# Q and R are positive semidefinite. Either may be singular, or left out.
target: [5, 4]
Q: {diagonal: [1, 2]}
R: {diagonal: [0.5, 0.5]}

# Linear costs, which are zero if left out:
# state_cost: [0.1, 0.1]
# control_cost: [1, 0]

# Tanks that leak, a level to end at, a cost on the levels at the end, and a rate of discount:
# A: {diagonal: [-0.1, -0.1]}
# final: [5, none]
# final_Q: {diagonal: [0, 1]}
# discount: 0.05
