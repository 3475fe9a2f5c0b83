"""The suite's own cases as files: written out, and graded when they come back."""
