kind: model
horizon: 1
controls: {u: {max: 1}}
states: {x: {initial: 0, final: 0.7}}
dynamics: {x: u - x}
