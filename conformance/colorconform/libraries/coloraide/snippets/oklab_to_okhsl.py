from coloraide.everything import ColorAll

print("The saturation should be 0.177")
print(ColorAll("oklab", [0.71440746478234, 0.015601733510572514, -0.028042561060583213]).convert("okhsl"))
