import colour

print(colour.models.eotf_BT2100_HLG([0, 0, 0], L_W=300)[0], "should be 0")
