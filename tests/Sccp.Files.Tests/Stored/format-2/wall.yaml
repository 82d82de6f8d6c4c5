# Turn a mass round before it reaches a wall (the problem of Bryson and Denham).
kind: model
horizon: 1
parameters: {distance: 1/9}
controls: {force: {}}
states:
  position: {initial: 0, final: 0}
  speed: {initial: 1, final: -1}
dynamics: {position: speed, speed: force}
constraints: {wall: position <= distance}
minimize: integral(force^2 / 2)
