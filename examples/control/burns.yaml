# Stop a damped spring with the least fuel: short burns between long coasts.
kind: model
horizon: 12
controls: {thrust: {min: -1, max: 1}}
states:
  position: {initial: 4, final: 0}
  speed: {initial: 0, final: 0}
dynamics: {position: speed, speed: thrust - position - 0.1 * speed}
minimize: integral(abs(thrust))
