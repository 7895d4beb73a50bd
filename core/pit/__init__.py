"""Open pits: geotechnical domains, wall zones and stacks, and joint kinematics."""
