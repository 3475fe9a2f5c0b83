"""Grade numbers that are already written down.

readers ─► colours ─► relations ─► verdicts, by the judge ─► culprits, description, ledger
"""
