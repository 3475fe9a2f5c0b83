"""The numbers that reading a table turns on, with their reasons."""

#: Rows on which readings are tried, and rows that the judge sees: some spread evenly, and the furthest off.
TRIAL_ROWS, JUDGED_ROWS, WORST_ROWS = 120, 2000, 300
#: Values computed at a time, which keeps memory level.
CHUNK_VALUES = 60_000
#: Conventions move an output by less than this share of its range, and a wrong unit or white by more.
ALLOWANCE = 3e-4
#: A reading fits if this share of the rows agree. The others may be wrong.
AGREEING = 0.6
#: Where no reading fits, the likeliest stands unless another is this many times nearer.
NEARER = 3
#: Inputs are exact if rounded ones would leave so many rows right no more often than this.
EXACT_CHANCE = 1e-4
#: Where no more than this share of the rows miss, one that does is wrong if it is off by this many of its last
#: digit and by this share of the range. A convention that went unnoticed leaves less.
STRAY_SHARE, STRAY_DIGITS, STRAY_SIZE = 0.2, 4, 1e-5
#: Rounding that is this share of an output's range would let a visible fault pass.
TOO_COARSE = 0.03
#: The relative error of a number that a spreadsheet has cut to 15 digits.
SPREADSHEET_NOISE = 1e-14
#: Wrong rows that are traced to a cell, and the different settings of the parameters that a table may have.
NAMED_ROWS, MAX_SETTINGS = 10, 2000
#: A table of which a smaller share is real colours was most likely read in the wrong units.
REAL_SHARE = 0.25
#: Fewer wrong rows than this are slips of the hand, and no common cause is looked for.
FEW_STRAYS = 4
#: No instrument stops short of this wavelength. A spectrum that does was cut after its colour was computed, and
#: each value that is missing may differ from the last one by this share of it.
SHORTEST_END, UNMEASURED = 700, 0.5
