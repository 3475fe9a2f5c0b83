"""From a candidate's answers to a verdict.

    answers ─► defence ─► what is left ─► prosecution ─► decide ─► verdict, severity

The defence and the prosecution run one search, under one score. docs/verdicts.md works an example through.
"""
