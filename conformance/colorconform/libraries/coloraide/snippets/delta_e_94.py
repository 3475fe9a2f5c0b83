from coloraide.everything import ColorAll as Color

standard = Color("lab-d65", [75.8019, -105.137, 32.313])
sample = Color("lab-d65", [75.8019, -105.13700000000003, 32.31300000000001])
try:
    print(standard.delta_e(sample, method="94"))
except ValueError as error:
    print(f"{error!r}; should be about 0")
