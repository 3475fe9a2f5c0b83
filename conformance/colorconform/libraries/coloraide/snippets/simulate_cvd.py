import numpy as np
from coloraide import Color
from coloraide.filters.cvd import LRGB_TO_LMS

# Grey plus light of 475 nm lies on one of Brettel's two half-planes, so a protan sees it as it is.
cones_at_475 = [0.050938, 0.061897, 0.015151]
blue = Color("srgb-linear", (0.3 + 0.5 * np.linalg.solve(LRGB_TO_LMS, cones_at_475)).tolist())
print(round(blue.filter("protan", method="brettel")[0], 3), "should be", round(blue[0], 3))
