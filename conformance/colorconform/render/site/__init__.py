"""The static site. It works from a folder, and loads nothing from outside."""
