from colormath2.color_appearance_models import LLAB

# A green whose sharpened blue response is negative, and black.
for xyz, due in (((14.8444, 41.1523, 1.75958), 59.5877), ((0.0, 0.0, 0.0), "a number")):
    print(LLAB(*xyz, 95.05, 100, 108.88, 20, 3, 1, 1, 318.31, 1).lightness, "should be", due)
