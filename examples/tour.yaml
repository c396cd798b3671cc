# Deliver to eight towns and return to the depot by the shortest way. A permutation visits each town once.
name: delivery tour
parameters:
  east: [12, 85, 47, 20, 93, 58, 31, 74]
  north: [70, 22, 91, 15, 66, 40, 44, 83]
  depot: [50, 5]
variables:
  - { name: tour, type: permutation, size: 8 }
definitions:
  stops_east: np.concatenate([[depot[0]], east[tour], [depot[0]]])
  stops_north: np.concatenate([[depot[1]], north[tour], [depot[1]]])
minimize: sum(sqrt(np.diff(stops_east)**2 + np.diff(stops_north)**2))
constraints:
  - name: town 2 is urgent
    expression: any(tour[:3] == 2)
