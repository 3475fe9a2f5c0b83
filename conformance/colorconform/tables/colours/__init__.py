"""Which columns make a colour, and in which space, units and light."""
