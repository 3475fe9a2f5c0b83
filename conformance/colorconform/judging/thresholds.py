"""Every number that a verdict turns on, with its reason.

Two more stand with the mathematics: each measured constant's radius in the spec, and the safety factor
of the error bound in `colorconform_reference.bounds`.
"""

# Observing

#: Ordinary colours in the first probe. That so many outputs lie on a grid by chance is out of the question.
PROBE_COLOURS = 48
#: A grid is believed only of this many different outputs, so that a constant is not taken for a coarse one.
GRID_MIN_VALUES = 8
#: How far off its grid a value may be, in steps, for the adapter's change of units.
GRID_MISS = 1e-3
#: Beyond this many significant digits, rounding is no coarser than binary64's own noise.
MAX_DIGITS = 13
#: A nudge, as a share of an input's range, that binary32 feels and a 16-bit input mostly does not.
NUDGE = 2e-6
#: Colours on which every possible input grid is tried, and on which those that pass are confirmed.
GRID_SCREEN, GRID_CONFIRM = 4, 20
#: How far inside a cell of the grid the probes stand, in steps: clear of a binary32 input's rounding, and
#: for a grid in another space, of the candidate's conventions on the way there.
CELL_MARGIN, CELL_MARGIN_VIA = 0.03, 0.25
#: Crossing into the next cell must change this share of answers. Coarse outputs hide the rest.
CELL_EDGE_SHARE = 0.25
#: Rounding errs evenly, so truncation is believed when this share of errors lie to its side.
TRUNCATED_SHARE = 0.97
#: A range's end is a round number of at most this many digits. Any other is a fault that only looks like one.
RANGE_END_DIGITS = 3
#: A colour this far outside sRGB is outside it for any library, and one that keeps to sRGB must then
#: clip or refuse this share of them. The rest are clipped by too little to matter.
OUTSIDE_GAMUT, OUTSIDE_GAMUT_SHARE = 0.1, 0.8
#: An input this little beyond a round number is on it but for our own rounding.
DUST = 1e-9
#: Fewer cases than this show nothing, whatever is declared.
MIN_CASES = 20
#: With fewer steps than this across its right values, an output that never moved would pass.
MIN_STEPS = 4
#: An inferred white must have a chromaticity x between those of about 10,000 K and 2,400 K, and lie this
#: near the curve of daylights in y. That takes in illuminants A, C, E, the F series, D93 and DCI's white.
WHITE_X, WHITE_OFF_DAYLIGHT = (0.275, 0.49), 0.025
#: Its Y must be this near a power of ten, as a white that a library builds in is normalised.
WHITE_Y = 1e-3

# Comparing

#: The relative error that a colour picks up when a binary64 library stores it in another space, and the
#: share of an output's range that it may then be off by.
NOISE, NOISE_SHARE = 1e-13, 1e-11
#: A branch this near, relatively, may be taken either way by code that is not exact.
BRANCH_DOUBT = 1e-4
#: A table or integer arithmetic loses up to about one more step of the output's own grid.
SPARE_STEPS = 1.0
#: Rounded outputs hide an input grid that is this much finer than their own, so one is allowed for.
UNSEEN_GRID = 0.1
#: An answer this many tolerances off is clearly wrong. Nothing is called a mistake or a typo on less.
CLEARLY = 4
#: An answer within this share of its output's range is not far off. It steers the search, and decides nothing.
NEAR_SHARE = 1e-4
#: An error this many times its tolerance is as wrong as can be.
HOPELESS = 1e17

# Identifying forms, from the catalogue

#: How many sets of alterations to expand without progress, on real colours and beyond them.
PATIENCE, SHORT_PATIENCE = 14, 4
#: A step of the search counts as progress if it lowers the score by this share.
PROGRESS = 0.03
#: Two conventions can mask each other, so a set this small is pursued even if it fits worse.
MAX_WORSE_SET = 3
#: How many of the best-scoring sets are checked in full, and how many of the next are searched for small ones.
LEADERS, RUNNERS_UP = 4, 40
#: A variant that halves the typical error, which is this many decades, is shown even if no case needs it.
TELLING = 0.3
#: Among unexplained cases, any small change catches a few by chance: up to this many, or this share.
CHANCE_CASES, CHANCE_SHARE = 4, 0.2

# Identifying constants, by fitting

#: Ordinary cases that a fit sees. All the others, with the edges, are kept back to confirm it.
FIT_CASES = 240
#: Fewer wrong outputs than this do not determine a constant.
FIT_MIN_WRONG = 4
#: Outputs beyond this quantile of error get less say, as they may lie past a guard or a threshold.
FIT_TRIM = 0.8
#: A fit goes on only while all constants together would cut half of the wrong outputs' errors by this factor.
FIT_GAIN = 3
#: At most this many constants, a matrix counting as one. More could imitate a wrong form.
MAX_FITTED = 7
#: How many of the most promising constants are tried in earnest at each step.
FIT_TRIES = 3
#: And how many in the place of each that was taken, as one product may have this many factors.
FIT_RIVALS = 6
#: A fitted value is known to this many standard errors: a wide margin, as rounding is not independent.
UNCERTAINTY = 12
#: A short decimal is what was typed if it would lie within the uncertainty by chance only this often.
COINCIDENCE = 0.05
#: Nobody mistypes a constant at greater length than this. A longer value was computed.
TYPO_DIGITS = 9
#: A ratio rounded or cut to this many digits is a convention, as 7.787 is. With one fewer, its impact decides.
ROUNDED_DIGITS = 4
#: So a constant that was folded into another, and rounded with it, may have moved by this share.
FOLDED = 5e-4
#: A moved threshold is believed on no fewer cases than this.
THRESHOLD_CASES = 2
#: The work that fitting may take, in nodes evaluated: ten times the most that a generated port has needed.
#: And what moving the thresholds costs, for each node of the equations.
FIT_BUDGET, THRESHOLD_WORK = 6_000_000, 150

# Classifying

#: An error matters above this impact, in ΔE00. Published conventions mostly move colours by under 0.04,
#: and the real faults seen in libraries by over 0.12.
MATTERS = 0.05
#: For an output that is no colour, its whole range counts as this impact, so a colour difference counts as
#: itself. NaN counts as the same.
FULL_IMPACT = 100.0
#: One 8-bit step, with room for conventions: the most that a guard may move a colour in sRGB.
GUARD_STEP = 1.02 / 255
#: How near to a grey, or to the edge of sRGB, a guard may reach, in such steps.
GUARD_REACH = 2
#: Of a dense pass, the answers furthest off are held to their own tolerances: this many.
DENSE_SUSPECTS = 1500
#: A table of which a smaller share is real colours was most likely read in the wrong units.
TABLE_REAL_SHARE = 0.25
