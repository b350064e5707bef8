"""How many random draws each estimate rests on."""

TIE_BREAKINGS = 100  # behind a plan's S_min and S_max, as `tradeoff` has them by default
SOURCE_SAMPLES = 4  # estimates of a slow centrality: enough for a rough error
MOST_NETWORK_BATCHES = 10  # of plausible complete networks, behind a forecast
