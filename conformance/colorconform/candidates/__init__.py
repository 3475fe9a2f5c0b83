"""Starting a candidate and talking to it."""
