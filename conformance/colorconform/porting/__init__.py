"""Set a port beside its original: find where they part, and say which has left the standard."""
