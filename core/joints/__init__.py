"""Joint orientations, and the kinematic tests of a face against them."""
