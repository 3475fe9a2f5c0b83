from colour.difference import delta_E_CMC

print(delta_E_CMC([50, 5, 17], [50, 5.000000000000005, 17.000000000000018]), "should be about 0")
