import numpy as np
from colorspacious import CIECAM02Space

space = CIECAM02Space([95.05, 100, 108.88], 20, 318.31)
unique_reds = space.CIECAM02_to_XYZ100(J=np.linspace(20, 80, 601), C=60, h=20.14)
try:
    print(space.XYZ100_to_CIECAM02(unique_reds).H)
except IndexError as error:
    print(f"{error!r}; H should be 0 or 400")
