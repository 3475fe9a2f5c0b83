from coloraide import Color

standard = Color("lab-d65", [50, 5, 17])
sample = Color("lab-d65", [50, 5.000000000000005, 17.000000000000018])
try:
    print(standard.delta_e(sample, method="cmc"))
except ValueError as error:
    print(f"{error!r}; should be about 0")
