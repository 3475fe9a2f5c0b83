"""Hold a result to an earlier one. The command, JUnit and pytest all go by `standing.py`."""
