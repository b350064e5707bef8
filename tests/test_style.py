"""The rules of plain code that ruff cannot see."""

import ast

import pytest

from tests.helpers import ROOT

SOURCE = ["app.py", "pages", "multirank_core", "multirank_ui", "tools"]
PRIVATE_DIALECT = {"thrift", "Judge", "among", "along", "but", "holding_up", "breed"}


def checked_files():
    for name in SOURCE:
        for path in [ROOT / name] if name.endswith(".py") else sorted((ROOT / name).rglob("*.py")):
            relative = path.relative_to(ROOT).as_posix()
            if "node_modules" not in relative:
                yield relative


def is_truth_value(node):
    match node:
        case ast.Compare() | ast.BoolOp() | ast.UnaryOp(op=ast.Not()):
            return True
        case ast.Call(func=ast.Name(id="bool" | "any" | "all" | "isinstance")):
            return True
    return False


def is_switched_by_multiplying(value, factor):
    """Words are never meant to be repeated. Arrays may be masked, so numbers do not count."""
    match value:
        case ast.JoinedStr():
            return True
        case ast.Constant(value=str(text)):
            return any(map(str.isalpha, text)) or is_truth_value(factor)
        case ast.List() | ast.Tuple() | ast.ListComp():
            return is_truth_value(factor)
    return isinstance(factor, ast.Call) and is_truth_value(factor)


def loop_fault(target):
    parts = list(ast.walk(target))
    if any(isinstance(part, ast.Attribute | ast.Subscript) for part in parts):
        return "a loop that assigns to an attribute or an item"
    if any(isinstance(part, ast.Name) and part.id in ("x", "y") for part in parts):
        return "a loop item called x or y"
    return None


def fault_of(node):
    match node:
        case ast.BinOp(op=ast.Mult(), left=left, right=right):
            if is_switched_by_multiplying(left, right) or is_switched_by_multiplying(right, left):
                return "a value multiplied by a truth value"
        case ast.IfExp(body=ast.IfExp()) | ast.IfExp(orelse=ast.IfExp()):
            return "a chain of conditional expressions"
        case ast.For(target=target) | ast.comprehension(target=target):
            return loop_fault(target)
        case ast.Call(func=ast.Name(id="locals")):
            return "locals()"
        case ast.Starred(value=ast.Tuple() | ast.List()):
            return "a star before a literal, where keyword arguments would be clear"
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name) | ast.arg(arg=name):
            if name.lstrip("_") in PRIVATE_DIALECT:
                return f"the name {name}, which says nothing at the call"
    return None


def faults(code, file_name=""):
    tree = ast.parse(code)
    found = [
        f"line {getattr(node, 'target', node).lineno}: {fault}"
        for node in ast.walk(tree)
        if (fault := fault_of(node))
    ]
    if file_name.endswith("__init__.py"):
        found += [
            f"line {node.lineno}: code that belongs in a named module"
            for node in tree.body
            if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name != "__getattr__"
        ]
    return found


def test_the_source_is_plain():
    files = list(checked_files())
    assert "multirank_core/ranks.py" in files
    found = [
        f"{name}, {fault}"
        for name in files
        for fault in faults((ROOT / name).read_text(encoding="utf-8"), name)
    ]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    "code",
    [
        "notes = [note] * bool(names)",
        "notes = (count > 1) * (note,)",
        "text = ' in total' * several",
        "text = f', {unit}' * has_unit",
        "text = TITLE * bool(lowest)",
        "word = 'one' if count == 1 else 'two' if count == 2 else 'many'",
        "for turn, climber.w in enumerate(weights): pass",
        "names = [x.name for x in layers]",
        "ask(**locals())",
        "Plan(removed, *(destroy[0], keep[0]))",
        "def but(self, thrift): pass",
        "class Judge: pass",
    ],
)
def test_each_idiom_is_noticed(code):
    assert faults(code)


def test_plain_code_passes_except_in_an_init_file():
    code = "def rule(level): return '#' * level, [0] * level, 'a' if level else 'b'"
    assert not faults(code, "rules.py")
    assert faults(code, "package/__init__.py")
