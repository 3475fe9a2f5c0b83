"""Questions to put to a candidate: its grids and ranges, its corners, and fresh inputs."""
