# A cart on a spring. Bring it to rest at the mark with little effort, without hitting the buffer on the way.
#
# A model is any convex problem with linear dynamics, written as its mathematics.
kind: model
horizon: 6

# Names for numbers, for formulas in t, and for schedules such as {times: [0, 3], values: [1, 2]}.
parameters:
  stiffness: 1
  friction: 0.2
  wind: 0.1 * sin(2 * t)

# Rates, which the plan chooses at every time. They may be negative unless 'min' says otherwise.
controls:
  force: {min: -1, max: 1}

# Levels, with 'initial', 'final', 'min', 'max' and 'cyclic'. With no 'initial', the plan chooses it.
states:
  position: {initial: 2}
  speed: {initial: 0, final: 0}

# Numbers that are chosen once, such as a size:
# choices:
#   motor: {min: 0}

# Each state's rate of change.
dynamics:
  position: speed
  speed: force + wind - stiffness * position - friction * speed

# They hold at every instant, but position(3) or position(T) is a state at one time. A constraint with a name gets a price.
constraints:
  buffer: position >= -0.5

# Or 'maximize'. Formulas have + - * / ^, t, T, pi, and abs, max, min, norm, sqrt, exp and log.
minimize: integral(force^2 + 0.1 * position^2) + 10 * position(T)^2

# To weigh what is integrated by exp(-0.05 t):
# discount: 0.05
