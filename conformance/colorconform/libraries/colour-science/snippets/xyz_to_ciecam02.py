import colour
import numpy as np

# Colours of unique red: their hue quadrature is 0, or 400.
viewing = ([95.05, 100, 108.88], 318.31, 20)
reds = colour.CAM_Specification_CIECAM02(J=np.linspace(20, 80, 601), C=60, h=20.14)
seen = colour.XYZ_to_CIECAM02(colour.CIECAM02_to_XYZ(reds, *viewing), *viewing)
print("H where h is exactly 20.14:", np.unique(seen.H[seen.h == 20.14]), "should be 0 or 400")
