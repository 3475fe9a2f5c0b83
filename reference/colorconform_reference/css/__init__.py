"""CSS colours as whole strings: their grammar, their values, and cases that are made from the grammar.

a user's text ─► parser ─► tree ─► values ─► the spec's own operations
               generator ─► tree, and its spelling
"""
