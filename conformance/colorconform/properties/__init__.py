"""Search beyond the golden cases: the spec's properties, and how a library is called."""
