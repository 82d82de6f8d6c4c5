kind: model
horizon: 1
controls: [u]
states: {x: {initial: 0}}
dynamics: {x: u - x}
maximize: x(T)
