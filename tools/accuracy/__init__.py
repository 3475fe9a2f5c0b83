"""How often the judge and its diagnosis are right: `make accuracy`."""
