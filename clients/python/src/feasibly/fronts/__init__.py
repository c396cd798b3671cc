"""Sets of points that trade several objectives off. A row holds one point's objectives, all minimised."""
