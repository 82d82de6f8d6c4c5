# yaml-language-server: $schema=../../schema/problem.schema.json
# Can a workshop meet the afternoon's orders with half its crew, and how many bicycles must it build ahead?
# The tables are kept in CSV files, as a spreadsheet saves them. Time is in hours.
kind: network
title: The bicycle workshop, with half its crew from hour 6
units: {time: h, cost: EUR}
horizon: 12
buffers: {file: buffers.csv}
activities: {file: activities.csv}
routing: {file: routing.csv}
arrivals: {file: deliveries.csv}
resources:
  - {name: stand, capacity: 2}
  - {name: crew, capacity: {file: shifts.csv, column: crew}}
