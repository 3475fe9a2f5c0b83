"""Observe: before anything is judged, learn how finely a candidate sees and speaks, and what it takes."""
