"""From a candidate's numbers to a verdict and its causes. Nothing here touches a process or a file."""
