# Six generators must deliver exactly the power and the heat that a town needs, at least cost.
# Their valves make the cost ripple, and some of the power is lost on the way.
name: heat and power
parameters:
  fuel: [2.0, 1.8, 2.1, 2.0, 1.8, 2.3]
  heat: [0.2, 0.9, 0.5, 1.2, 0.3, 0.7]
variables:
  - { name: power, size: 6, lower: 0, upper: 200 }
minimize: fuel @ power + 100 * sum(sin(power / 40)**2)
constraints:
  - name: power demand
    expression: sum(power - 0.0002 * power**2) == 650
  - name: heat demand
    expression: heat @ power**0.9 == 240
