"""Networks, exact numbers, and the integer graph that the algorithms work on."""
