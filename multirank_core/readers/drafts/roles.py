"""The role of each column of a table, and the keywords that give the columns those roles."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from multirank_core.readers.options import COLUMN_OPTIONS, OPTIONS, Keywords


@dataclass(frozen=True)
class Role:
    """How a menu names and explains one role."""

    label: str
    help: str


# A role is named after the option that sets it. The last four have no option.
ROLES = {name: Role(OPTIONS[name].label, OPTIONS[name].help) for name in COLUMN_OPTIONS} | {
    "direction": Role("Direction", "The column that says of each edge whether it runs one way."),
    "attribute": Role("About the node", "A column that describes the node of its row."),
    "cell": Role("Links", "A column of a matrix or of a list of neighbours."),
    "unused": Role("Unused", "A column that is left out."),
}

_PAIR_ROLES = ("source", "target", "layer", "weight", "time")
_END_ATTRIBUTES = ("source_attributes", "target_attributes")
_MENU = (*_PAIR_ROLES, "group", "member", *_END_ATTRIBUTES, "layer_columns")
_EDGE_LIST = (*_PAIR_ROLES, "target_layer", *_END_ATTRIBUTES)
# The roles that a table of each shape has.
_ROLES_OF_SHAPE = {
    "edges": _EDGE_LIST,
    "attribute_value": _EDGE_LIST,
    "layer_columns": ("source", "target", "time", "layer_columns", *_END_ATTRIBUTES),
    "nominations": ("source", "layer_columns"),
    "groups": ("group", "member", "layer", "time"),
    "routes": ("member", "order", "group", "layer", "weight", "time"),
    "nodes": ("node", "label"),
}
_SHARED_BY_COLUMNS = ("group", "layer_columns", *_END_ATTRIBUTES)
_OTHER_END = {"source": "target", "target": "source"}
# When the ends change places, the columns that describe them go along.
_SWAPPED = _OTHER_END | dict(zip(_END_ATTRIBUTES, reversed(_END_ATTRIBUTES), strict=True))


def by_column(columns: Mapping[str, Sequence[int]], width: int) -> tuple[str, ...]:
    """Return each column's role. Of two roles for one column, the earlier in `columns` shows."""
    roles: dict[int, str] = {}
    for role, positions in columns.items():
        for position in positions:
            roles.setdefault(position, role)
    return tuple(roles.get(position, "unused") for position in range(width))


def menu(shape: str, present: Sequence[str]) -> tuple[str, ...]:
    """Return the roles to offer over a column: the usual ones, and those of this shape."""
    offered = dict.fromkeys([*_MENU, *_ROLES_OF_SHAPE.get(shape, ()), *present])
    if "target_layer" not in present:  # so rare that it would only puzzle
        offered.pop("target_layer", None)
    offered.pop("unused", None)
    return (*offered, "unused")


def reassigned(roles: Sequence[str], column: int, role: str) -> list[str]:
    """Return the roles after one column has got another. Its last holder becomes unused."""
    if _OTHER_END.get(roles[column]) == role and role in roles:
        return [_SWAPPED.get(old, old) for old in roles]
    changed = list(roles)
    if role not in _SHARED_BY_COLUMNS and role in OPTIONS:
        changed = ["unused" if old == role else old for old in roles]
    changed[column] = role
    return changed


def shape_for(roles: Sequence[str], newest: str, shape: str) -> str:
    """Return the shape that fits the role which was just given, and keep `shape` if it does."""
    if shape == "layer_columns" and "layer_columns" not in roles:
        shape = "edges"
    if shape in _ROLES_OF_SHAPE and (newest in _ROLES_OF_SHAPE[shape] or newest not in OPTIONS):
        return shape
    return next((name for name, own in _ROLES_OF_SHAPE.items() if newest in own), "edges")


def as_keywords(roles: Sequence[str], shape: str) -> Keywords:
    """Return the keywords that state these roles. Those of other shapes are taken back."""
    keywords: Keywords = dict.fromkeys((*COLUMN_OPTIONS, "groups_in"))
    keywords["shape"] = shape
    for name in _ROLES_OF_SHAPE[shape]:
        positions = [position for position, role in enumerate(roles) if role == name]
        if not positions:
            keywords[name] = False
        elif OPTIONS[name].kind == "columns":
            keywords[name] = positions
        else:
            keywords[name] = positions[0]
    return keywords
