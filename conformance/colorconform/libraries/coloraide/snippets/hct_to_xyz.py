from coloraide.everything import ColorAll

violet = [0.211, 0.0165, 1.03]
print(ColorAll("xyz-d65", violet).convert("hct").convert("xyz-d65")[:3], "should be", violet)
