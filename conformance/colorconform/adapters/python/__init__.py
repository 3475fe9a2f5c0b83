"""Each file here is run by the host, in the library's own environment."""
