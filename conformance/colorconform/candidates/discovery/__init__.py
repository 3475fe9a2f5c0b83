"""Find the colour functions of a package or a file by asking them, and write its adapter. See docs/discovery.md.

origins ─► explorer (a child) ─► survey ─► confirmation ─► assembly ─► a Library, given by expressions
                   shapes, probes ──┘   vocabulary ──┘
"""
