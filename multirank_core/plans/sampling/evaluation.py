"""An evaluator for each measure, on a sample that is drawn for it."""

import numpy as np

from multirank_core._support.parallel import gather
from multirank_core.plans.evaluators import Evaluator
from multirank_core.plans.evaluators.coverage import Coverage
from multirank_core.plans.evaluators.largest import Largest
from multirank_core.plans.evaluators.reach import Reach
from multirank_core.plans.evaluators.sums import ComponentSums
from multirank_core.plans.evaluators.weight import Weight
from multirank_core.plans.sampling import NETWORKS_AT_ONCE, Sampler
from multirank_core.plans.sampling.versions import Versions, packed
from multirank_core.removal.cascades import Cascades
from multirank_core.removal.measures.kinds import Measure, Reached, Seeded, WeightLeft

# A sample ends at a count, which small networks meet first, or at a size in nodes and edges.
_MOST_VERSIONS, _MOST_COMPLETIONS, _VERSIONS_SIZE = 8000, 100, 3_000_000
_CASCADES_PER_NODE, _MOST_CASCADES, _CASCADES_SIZE = 4000, 100_000, 5_000_000
_MOST_SETS, _SETS_SIZE, _SIZE_PER_NODE = 1_500_000, 15_000_000, 25
_LEAST_PARTS = 4  # to share among threads


def evaluator_for(sampler: Sampler, measure: Measure, share: float = 1) -> Evaluator:
    """On this `share` of the usual sample."""
    question = sampler.question
    n = question.net.n_nodes
    if measure.outcome.by_largest:
        versions = Versions.of(sampler, [measure], batches=1)
        return Largest(versions.forest(measure.outcome.worths(n)[None]))
    if measure.of_components:
        size = n + 2 * measure.contacts(question.layers)[0].expected_edges
        most = _MOST_VERSIONS if measure.outcome.average else _MOST_COMPLETIONS
        count = (
            max(2, int(share * min(most, _VERSIONS_SIZE / size))) if sampler.varies(measure) else 1
        )
        graphs = sampler.versions(measure, count, 0, min(count, _MOST_COMPLETIONS))
        return ComponentSums(*packed(graphs, n), measure.outcome.worths(n))
    networks = sampler.networks(0, NETWORKS_AT_ONCE, measure.rows)
    if isinstance(measure, WeightLeft):  # its mean is its value on the mean network
        own = [layers[measure.rows[0]] for layers in networks]
        weights = np.concatenate([layer.edge_weights() for layer in own]) / len(own)
        return Weight(n, np.vstack([layer.edges for layer in own]), weights)
    assert isinstance(measure, Reached)
    seeded, sources = isinstance(measure, Seeded), np.array(measure.sources, np.int64)
    most, size = (_MOST_SETS + n, _SETS_SIZE) if seeded else (_MOST_CASCADES, _CASCADES_SIZE)
    limits = share * min(most, _CASCADES_PER_NODE * n), share * (size + _SIZE_PER_NODE * n)
    count = max(len(networks), _LEAST_PARTS)

    def drawn(_: None, number: int) -> Cascades:
        [contacts] = measure.contacts(networks[number % len(networks)])
        parts = sampler.draws(count, number).cascades(
            contacts.backwards if seeded else contacts,
            sources,
            *limits,
            least=1,
            with_arcs=not seeded,
        )
        return Cascades.joined(list(parts))

    return (Coverage if seeded else Reach)(n, gather(drawn, None, count, Cascades.joined))
