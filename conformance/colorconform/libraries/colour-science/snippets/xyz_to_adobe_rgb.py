import colour

space = colour.RGB_COLOURSPACES["Adobe RGB (1998)"]
red = colour.RGB_to_XYZ([1, 0, 0], space, apply_cctf_decoding=True)
print(colour.XYZ_to_RGB(red, space, apply_cctf_encoding=True), "should be about [1 0 0]")
