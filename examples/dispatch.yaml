# Share a demand for power among five generators at least cost. Their valves make the cost ripple.
name: economic dispatch
parameters:
  linear: [2.0, 1.8, 2.1, 2.0, 1.8]
  quadratic: [0.008, 0.003, 0.0012, 0.001, 0.0015]
  ripple: [100, 140, 160, 180, 200]
  least: [10, 20, 30, 40, 50]
variables:
  - { name: power, size: 5, lower: [10, 20, 30, 40, 50], upper: [75, 125, 175, 250, 300] }
definitions:
  losses: 0.00005 * sum(power**2)
minimize: linear @ power + quadratic @ power**2 + ripple @ abs(sin(0.04 * (power - least)))
constraints:
  - name: demand
    expression: sum(power) - losses == 650
