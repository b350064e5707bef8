"""How large a difference must be before it counts."""

# Floating sums depend on their order, so values this close are taken as equal.
ROUNDING, DIGITS = 1e-9, 9
# A search spends within a finer tolerance, so that what it finds passes the later checks.
FINE_ROUNDING, FINE_DIGITS = 1e-12, 12
# This is added to a divisor that may be 0, such as a cost, or is the least that it may be.
NEVER_ZERO = 1e-9

# A simulation is run in ten independent parts. Its error is this many standard errors of their
# mean, which is Student's t at 95%.
STANDARD_ERRORS = 2.3
# In a whole table of differences, one in twenty would pass that by chance, so it is widened.
MANY_COMPARISONS = 1.6
# A choice must clear a limit by this many errors, since the forecast will have one of its own.
SAFETY_MARGIN = 1.4
# A simulated outcome may worsen by this share unnoticed: about what its forecast errs by.
NEGLIGIBLE_SHARE = 0.005
# The chance behind `untreated` is sought until the size is within this share of the one wanted.
CALIBRATED_SHARE = 0.015

# The model of missing edges errs too: the middle 90% of its draws holds only about 83% of truths.
MISSING_EDGES_PERCENTILES = (2.5, 97.5)
RANDOM_SETS_PERCENTILES = (5, 95)
# With missing edges, a target must be met in this percentage of the complete networks.
TARGET_PERCENTILE = 90
