"""The numbers that a verdict turns on, with their reasons.

Two more stand with the mathematics: each measured constant's radius in the spec, and the safety factor
of the error bound in `colorconform_reference.bounds`. The prices of the score are in `score.py`. A limit
on how hard a probe or a pass tries stands in its own file.
"""

# What is allowed for

#: The relative error that a colour picks up when a binary64 library stores it in another space, and the
#: share of an output's range that it may then be off by.
NOISE, NOISE_SHARE = 1e-13, 1e-11
#: The share of an output's range that the same detour may cost in binary32. No defect counts for less.
SINGLE_NOISE_SHARE = 2e-6
#: A branch this near, relatively, may be taken either way by code that is not exact.
BRANCH_DOUBT = 1e-4
#: A table or integer arithmetic loses up to about one more step of the output's own grid.
SPARE_STEPS = 1.0
#: Rounded outputs hide an input grid that is this much finer than their own, so one is allowed for.
UNSEEN_GRID = 0.1
#: An input this little beyond a round number is on it but for our own rounding.
DUST = 1e-9

# What is legitimate

#: A ratio rounded or cut to this many digits is a convention, as 7.787 is. With one fewer, its impact decides.
ROUNDED_DIGITS = 4
#: So a constant that was folded into another, and rounded with it, may have moved by this share.
FOLDED = 5e-4
#: A measured constant within this many radii may still be derived from other figures, so its impact decides.
NEAR_RADII = 4
#: One entry of a matrix is a slip if it is this many times further from a published one than the others are.
ODD_ENTRY = 8
#: Rounding leaves at least this many levels. With fewer it is a change of the equations.
MIN_LEVELS = 15
#: A range's end is a round number of at most this many digits. Any other is a fault that only looks like one.
RANGE_END_DIGITS = 3
#: An inferred white must have a chromaticity x between those of about 10,000 K and 2,400 K, and lie this
#: near the curve of daylights in y. That takes in illuminants A, C, E, the F series, D93 and DCI's white.
WHITE_X, WHITE_OFF_DAYLIGHT = (0.275, 0.49), 0.025
#: Its Y must be this near a power of ten, as a white that a library builds in is normalised.
WHITE_Y = 1e-3

# What counts as shown

#: Fewer cases than this show nothing, whatever is declared.
MIN_CASES = 20
#: With fewer steps than this across its right values, an output that never moved would pass.
MIN_STEPS = 4
#: An answer this many tolerances off is clearly wrong.
CLEARLY = 4
#: By how many times a part of a hypothesis must cut the residual: a catalogued convention, which is one of
#: a few; a rounding; and a fitted constant or a defect, which could imitate much.
CONVENTION_CUT, ROUNDING_CUT, DEFECT_CUT = 2, 4, 10
#: A defect that is not catalogued must account for this many cases.
WITNESSES = 3
#: It is refuted if it spoils more right answers than this share of those that it accounts for.
SPOILT_SHARE = 0.02
#: A fitted value is known to this many standard errors: a wide margin, as rounding is not independent.
UNCERTAINTY = 12
#: A short decimal is what was typed if it would lie within the uncertainty by chance only this often.
COINCIDENCE = 0.05

# What matters

#: An error matters above this impact, in ΔE00. Published conventions mostly move colours by under 0.04,
#: and the real faults seen in libraries by over 0.12.
MATTERS = 0.05
#: It can be seen from this impact on, and is major if it is so for this share of ordinary inputs.
VISIBLE, MAJOR_SHARE = 1.0, 0.01
#: For an output that is no colour, its whole range counts as this impact, so a colour difference counts as
#: itself. A lost answer counts as the same.
FULL_IMPACT = 100.0
#: Some spaces are singular at black, so ΔE00 is capped at this many times an error's share of its range.
STEEPEST = 1e4
#: One 8-bit step, with room for conventions: the most that a guard may move a colour in sRGB.
GUARD_STEP = 1.02 / 255
#: How near to a grey, or to the edge of sRGB, a guard may reach, in such steps.
GUARD_REACH = 2
