"""Every number that diagnosis turns on, with its reason. None of them can move a verdict."""

#: The work that one operation may take, in nodes evaluated: about five seconds on the machine of
#: docs/performance.md. An error too small to matter gets a share of it.
BUDGET, SMALL_BUDGET = 1_500_000, 150_000
#: And the work of locating what is left.
LOCATING_BUDGET = 200_000
#: One search may take this share of the work that is left. The rest is for what its findings were hiding.
SEARCH_SHARE = 0.7
#: What it costs to search the catalogue again.
REIDENTIFYING = 80_000
#: At most this many changes at once. More could imitate anything.
MAX_CHANGES = 3
#: How many of the best changes are each looked behind, for a second one that they were hiding.
BRANCHES = 3
#: Wrong and right cases on which changes are first tried, so that a change must respect both.
BENCH_WRONG, BENCH_RIGHT = 60, 40
#: Batches of fresh inputs that join the cases before the search, and from which the last test is chosen.
FRESH_BATCHES, TEST_BATCHES = 6, 24
#: Inputs in the last test, for each cause and each of its rivals.
TEST_CASES = 30
#: Steps that are still searched for rivals, once a change has been found that puts everything right.
RIVAL_STEPS = 4
#: More fitted constants than this that are no short decimals are one account among many, and are not listed.
MAX_LOOSE = 2
#: How many rivals are named.
MAX_RIVALS = 2
#: A cause must give this share of the answers that it bears on, where something else is wrong too.
SHOWN_SHARE = 0.95
#: And then this many at least; more if the answers are matched only loosely.
SHOWN_CASES, SHOWN_LOOSELY = 2, 12
#: So many answers to the last digit are no coincidence, even if as many others have a further cause.
SHOWN_BEYOND_DOUBT = 200
#: A catalogued mistake needs fewer: it is one of dozens that were tried, and not one of thousands.
KNOWN_BEYOND_DOUBT = 12
#: Fresh cases crowd round the wrong ones, so a few right answers that a guess would spoil weigh heavily.
MAX_SPOILT_SHARE = 0.01
#: Newton's method has converged by then, if it is going to.
INVERSION_ROUNDS = 12
#: A step is blamed only if it accounts for this share of the wrong cases. It cannot cross a jump for the rest.
LOCATED_SHARE = 0.97
#: The values that a step needs lie on a curve if, of this many at least, most are within this share of their
#: own error from the line between their neighbours, and if this share of the cases could be inverted.
CURVE_POINTS, CURVE_ROUGHNESS, CURVE_SOLVED = 30, 0.01, 0.8
#: Wrong cases on which a step is located. A curve needs more than a form does.
LOCATING_CASES = 200
#: A term is worked out from no fewer values than this, to within this share of their spread, with
#: coefficients of no more digits than this.
IMPLIED_POINTS, IMPLIED_MISS, IMPLIED_DIGITS = 8, 1e-3, 6
#: A region is named on no fewer wrong cases than this, and only if this share of its cases are wrong. One
#: that is cut from a variable's values, and so fits by construction, must be purer.
REGION_CASES, REGION_PURITY, CUT_PURITY = 5, 0.25, 0.7
#: Errors in more than this share of the cases are no guard's, wherever they lie.
GUARD_SHARE = 0.25
#: A second cut is named only if it takes in so many times fewer right cases. Some cut always helps a little.
SECOND_CUT = 6
#: Where nothing matters, a change is named only if it accounts for this share of the differing cases.
SMALL_CAUSE_SHARE = 0.25
#: A cut or a branch must leave out this share of ordinary colours.
CUT_OUTSIDE = 0.05
