# A steel cantilever, 2 m long with 5 kN at its tip: the less it weighs, the more it bends. Sizes are in mm.
name: hollow beam
variables:
  - { name: width, lower: 40, upper: 120 }
  - { name: height, lower: 60, upper: 240 }
  - { name: wall, values: [3, 4, 5, 6, 8] }
parameters: { length: 2000, load: 5000, stiffness: 210000, density: 7.85e-6 }
definitions:
  area: width * height - (width - 2*wall) * (height - 2*wall)
  inertia: (width * height**3 - (width - 2*wall) * (height - 2*wall)**3) / 12
objectives:
  - { name: mass, minimize: density * length * area }
  - { name: deflection, minimize: load * length**3 / (3 * stiffness * inertia) }
constraints:
  - name: stress
    expression: load * length * height / (2 * inertia) <= 160
  - name: buckling
    expression: height <= 45 * wall
  - name: twisting
    expression: height <= 3 * width
