import colour

for method in ("DIN99", "DIN99b"):
    there = colour.Lab_to_DIN99([50, 0, 0], k_E=2, method=method)
    print(method, "gives back L* =", colour.DIN99_to_Lab(there, k_E=2, method=method)[0], "should be 50")
