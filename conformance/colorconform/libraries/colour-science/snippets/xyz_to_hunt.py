import colour

# The white's brightness, Q·(100/J)^(1/Z), cannot depend on the sample.
white, background = [109.85, 100, 35.58], [21.97, 20, 7.12]
seen = [
    colour.XYZ_to_Hunt(xyz, white, background, 318.31, CCT_w=2856, discount_illuminant=False)
    for xyz in ([7.5, 41, 30], [40, 41, 3])
]
one, other = (each.Q * (100 / each.J) ** (1 / (1 + 0.2**0.5)) for each in seen)
print(one, "should be", other)
