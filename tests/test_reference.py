import inspect

import pytest

from tools import reference


def test_the_reference_is_current():
    assert reference.PAGE.read_text(encoding="utf-8") == reference.page(), "Run `make docs`."


def public_callables():
    for name, thing in reference.public_names().items():
        if reference.is_called_by_users(thing):
            yield pytest.param(thing, id=name)
        for method_name, method in reference.public_methods(thing):
            yield pytest.param(method, id=f"{name}.{method_name}")


@pytest.mark.parametrize("thing", list(public_callables()))
def test_parameters_result_refusals_and_an_example_are_documented(thing):
    sections = reference.sections(thing)
    described = {
        name.lstrip("*"): x for name, x in reference.entries(sections.get("Args", "")).items()
    }
    assert list(described) == [parameter.name for parameter in reference.parameters(thing)]
    assert all(described.values()) and sections[""]
    assert ">>>" in sections.get("Example", "")
    if not inspect.isclass(thing) and inspect.signature(thing).return_annotation is not None:
        assert sections.get("Returns")
    if described:  # with no argument there is nothing to refuse
        assert sections.get("Raises")


def test_released_methods_are_in_the_reference():
    released = """Goals.weights Model.sample Multiplex.describe Multiplex.edges
    Multiplex.from_networkx Multiplex.is_directed Multiplex.select Multiplex.to_networkx
    Multiplex.weights"""
    assert [name for name in released.split() if f"### {name}\n" not in reference.page()] == []
