# A workshop turns orders into tables. What should each machine do, and when, to keep the cost of waiting least?
# Use any units, as long as they agree. Here time is in hours.
kind: network
horizon: 40

# Buffers hold what waits.
buffers:
  - name: orders
    initial: 50           # the level at time 0
    inflow: 0.5           # arrivals an hour; a negative inflow is demand
    holding_cost: 1       # the cost of one unit that waits for one hour
  - name: parts
    initial: 10
    holding_cost: 0.5
    capacity: 20          # the most that it can hold; also: minimum, final_minimum, target

# Resources are machines or people. A capacity of 1 is one machine.
resources:
  - name: saw
  - name: bench
    # A schedule: each value holds from its time on. The bench is closed from hour 10 to hour 14.
    capacity: {times: [0, 10, 14], values: [1, 0, 1]}

# Activities move things from buffer to buffer, and take a resource's time to do it.
activities:
  - name: cutting
    from: orders
    to: parts
    resource: saw
    time: 0.25            # hours of the saw for one unit; also: cost, max_rate
  - name: assembly
    from: parts           # with no `to`, what is made leaves the network
    resource: bench
    time: 0.4

# Lumps that come, or are taken, at one instant:
# arrivals:
#   - {time: 20, buffer: orders, amount: 15}

# Any table can come from a file instead, with the same names as its columns:
# buffers: {file: buffers.csv}
