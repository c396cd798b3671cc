"""Orders solutions by their objectives, once a rule has said how the constraints count."""
