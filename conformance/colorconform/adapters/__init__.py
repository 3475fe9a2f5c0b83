"""Adapters for real libraries. They convert units and order, and never repair an answer."""
