"""Linear programs: the calls into HiGHS, the cut LP, and exact elimination."""
