"""From a candidate's answers to a verdict: identify what it computes, then classify that.

Nothing here touches a process or a file. docs/architecture.md has the glossary.
"""
