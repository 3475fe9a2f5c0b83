"""Say why a candidate's numbers differ, and only what its answers show. Nothing here moves a verdict."""
