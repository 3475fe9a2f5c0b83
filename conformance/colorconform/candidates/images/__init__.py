"""Programs from image to image: the test image, how values are stored in pixels, and the files."""
