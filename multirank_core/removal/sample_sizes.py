"""How many random draws each estimate rests on.

Most samples end at a count, which small networks reach first, or at an amount of work, which large
ones do. Work is counted in nodes and edges and never in seconds, so that a seed gives the same
result on every machine.
"""

# Outbreaks on undirected contacts. One draw of the edges that transmit serves every first case.
LEAST_OUTBREAKS, MOST_OUTBREAKS, OUTBREAK_WORK = 20, 4000, 20_000_000
# Cascades along arcs. Their work is the nodes and arcs that they reach.
LEAST_CASCADES, MOST_CASCADES, CASCADE_WORK = 400, 100_000, 5_000_000
CASCADE_WORK_IN_MEMORY = 2_000_000
# A trial of this share of them shows what they cost and how much they vary. If that leaves a
# standard error above this share of the mean, up to so many times as many are drawn.
TRIAL_SHARE, WANTED_ERROR, MOST_EXTENSION = 0.2, 0.015, 5
# From a random first case, whole versions of the arcs are drawn, and the cascades share them.
LEAST_ARC_VERSIONS, WANTED_ARC_VERSIONS, TRIAL_FIRST_CASES = 10, 500, 100
ARC_VERSIONS_WORK, MOST_ARC_VERSIONS_WORK = 1_000_000, 7_000_000

# A rough estimate takes the usual sample divided by one of these.
REALISATION_DIVISOR = 200  # for one realisation of an ensemble, which averages many
BISECTION_DIVISOR = 40  # for one step towards the chance behind `untreated`
AREA_DIVISOR = 10  # for the area under an order's curve
STARTS_DIVISOR = 5  # for picking the set that a search starts from
RANDOM_SETS_DIVISOR = 5  # for the check that a plan beats chance
BOUNDS_DIVISOR = 3  # for a Spread's S_min and S_max

# A simulation is made in independent parts, whose spread gives its error.
SIMULATION_PARTS = 10
# Plausible complete networks are drawn in batches.
NETWORKS_PER_BATCH = 20
LEAST_NETWORK_BATCHES, MOST_NETWORK_BATCHES, NETWORK_WORK = 2, 10, 20_000_000

# Ways to break ties, behind a plan's S_min and S_max. `tradeoff` has as many by default.
TIE_BREAKINGS = 100
LEAST_SPREAD_TIE_BREAKINGS, SPREAD_TIE_WORK = 4, 500_000
MOST_TIE_BREAKINGS_PER_NETWORK, TIE_NODES_PER_NETWORK = 8, 2000
# Estimates of a slow centrality: enough for a rough error, at four times the cost of one ranking.
SOURCE_SAMPLES = 4
# Groups of about thirty random sets, which a plan is compared with.
MOST_RANDOM_GROUPS, MOST_SIMULATED_GROUPS, RANDOM_GROUPS_WORK = 4, 2, 2_000_000

# Annealing sees one batch of versions in each round. A large component varies less than a broken
# one, so a kept layer needs fewer versions.
VERSIONS_PER_BATCH_DESTROYED, VERSIONS_PER_BATCH_KEPT, NODES_PER_BATCH = 32, 4, 400_000
MOST_VERSION_BATCHES, VERSION_POOL_WORK = 32, 10_000_000
ORDER_BATCH_FACTOR = 3  # polishing an order keeps to one batch, so that must be larger

# Swaps see one large sample throughout.
SWAP_VERSIONS, SWAP_COMPLETIONS, SWAP_VERSIONS_WORK = 8000, 100, 3_000_000
SWAP_CASCADES, SWAP_CASCADES_WORK = 100_000, 5_000_000
SWAP_REVERSE_SETS, SWAP_REVERSE_SETS_WORK = 1_500_000, 15_000_000
SWAP_CASCADES_PER_NODE, SWAP_WORK_PER_NODE = 4000, 25
TWO_GOALS_SHARE = 0.3  # of that sample, when a whole front is sought
EXPLAINING_SHARE = 0.3  # of that sample, for picking stand-ins and spare nodes

# The regression for missing edges is fitted to this many recorded pairs, and as many near ones.
FITTED_PAIRS = 20_000
FITTED_FAR_PAIRS = 4_000  # these differ only in their nodes
