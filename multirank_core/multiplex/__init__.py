"""A multiplex network: named layers on one set of nodes.

A `Multiplex` holds a `Layer` for each kind of link, and a timed layer holds its rows as a `Log`.
The other modules bring names, attributes and times into their one canonical form.
"""

from multirank_core.multiplex.attributes import as_lists as attributes_as_lists
from multirank_core.multiplex.dates import END as END_OF_DATES
from multirank_core.multiplex.dates import FIRST as FIRST_DATE
from multirank_core.multiplex.layer import Layer
from multirank_core.multiplex.log import Log, Sightings
from multirank_core.multiplex.names import canonical_order, clean_name
from multirank_core.multiplex.network import Multiplex, require_network
from multirank_core.multiplex.periods import label as time_label
from multirank_core.multiplex.tidy import layer_spellings, node_spellings
from multirank_core.multiplex.tidy import renamed as renamed_layers

__all__ = [
    "END_OF_DATES",
    "FIRST_DATE",
    "Layer",
    "Log",
    "Multiplex",
    "Sightings",
    "attributes_as_lists",
    "canonical_order",
    "clean_name",
    "layer_spellings",
    "node_spellings",
    "renamed_layers",
    "require_network",
    "time_label",
]
