# Choose a heater for a house, and run it through a winter's day that repeats.
kind: model
horizon: 24
parameters:
  outside: 2 - 5 * cos(2 * pi * (t - 4) / 24)
  price: {times: [0, 6, 17, 21], values: [0.12, 0.25, 0.45, 0.25]}
  comfort: {times: [0, 7, 23], values: [16, 20, 16]}
  loss: 0.2           # kW for each degree above the outside
  mass: 4             # kWh for each degree
choices: {heater: {min: 0}}
controls: {heat: {min: 0, max: heater}}
states: {room: {min: comfort, max: 23, cyclic: true}}
dynamics:
  room: (heat - loss * (room - outside)) / mass
minimize:
  electricity: integral(price * heat)
  equipment: 0.5 * heater
