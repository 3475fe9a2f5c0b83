"""From a file of any format to sheets of text, and from a sheet to columns."""
