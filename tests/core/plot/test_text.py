import pytest

from multirank_core.plot import text


def test_names_are_not_read_as_markup():
    assert text.escape("<b>%{x} $a$ & co") == "&lt;b&gt;&#37;{x} &#36;a&#36; &amp; co"


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["synthetic_nurse_01", "synthetic_porter_02"], ["nurse_01", "porter_02"]),
        (["synthetic_airport_001", "synthetic_airport_002"], ["001", "002"]),
        (["Network_748", "Network_751"], None),
        (["carrier_a", "carrier_b"], None),
        (["marriage", "marrow"], None),
        (["St Paul", "St Pancras"], None),
        (["north line ", "north line 2"], None),
        (["only_one_name"], None),
    ],
)
def test_a_shared_prefix_goes_if_it_is_whole_words_and_leaves_a_name(names, expected):
    assert text.without_shared_prefix(names) == (expected or names)


@pytest.mark.parametrize("width", [8, 12, 20, 60])
@pytest.mark.parametrize(
    "name", ["Tube (All underground lines aggregated)", "additive_genetic_interaction", "x" * 30]
)
def test_wrapping_loses_nothing_and_keeps_to_the_width(name, width):
    lines = text.wrap(name, width, most_lines=9)
    assert "".join(lines).replace(" ", "") == name.replace(" ", "")
    assert max(map(len, lines)) <= width


def test_a_name_that_cannot_fit_keeps_both_ends():
    name = "suppressive_genetic_interaction_defined_by_inequality"
    assert text.wrap(name, 14, 1) == ["suppres…uality"]
    assert text.wrap(name, 14, 2) == ["suppressive_", "…inequality"]
