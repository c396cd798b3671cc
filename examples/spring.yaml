# The lightest coil spring that meets limits on deflection, shear stress, surge frequency and size.
name: tension spring
variables:
  - { name: wire, lower: 0.05, upper: 2 }
  - { name: coil, lower: 0.25, upper: 1.3 }
  - { name: turns, type: integer, lower: 2, upper: 15 }
minimize: (turns + 2) * coil * wire**2
constraints:
  - name: deflection
    expression: coil**3 * turns / (71785 * wire**4) >= 1
  - name: shear
    expression: (4*coil**2 - wire*coil) / (12566 * (coil*wire**3 - wire**4)) + 1 / (5108 * wire**2) <= 1
  - name: surge
    expression: 140.45 * wire / (coil**2 * turns) >= 1
  - name: size
    expression: wire + coil <= 1.5
