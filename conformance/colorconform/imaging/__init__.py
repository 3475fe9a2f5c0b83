"""Grade answers that are stored in a file: an image, a lookup table or an ICC profile."""
