import colour

space = colour.RGB_COLOURSPACES["Adobe RGB (1998)"]
green = colour.RGB_to_XYZ([0, 1, 0], space, apply_cctf_decoding=True)
print(colour.XYZ_to_RGB(green, space, apply_cctf_encoding=True), "should be about [0 1 0]")
