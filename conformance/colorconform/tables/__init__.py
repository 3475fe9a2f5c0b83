"""Vectors out as files, and filled-in tables back for grading."""
