"""For each rule of the guesser, a check that some upload is handled as it should be.

In the samples, a slash ends a row.
"""

from multirank_core.readers import Corrections, read_draft
from tests.core.readers.published import KINDS, Village
from tests.core.readers.samples import files
from tests.core.readers.test_cases import CASES as FOLDERS
from tests.core.readers.test_cases import EXPECTED, check
from tests.core.readers.test_published import layers_of
from tests.helpers import named_edges

# The rules that only put a second reading beside the best, and those that only limit points.
RIVALS = {
    "steps_are_layers",
    "vague_title_among_layer_files",
    "words_among_layer_files",
    "titled_numbers_may_be_layers",
    "yes_or_no_may_mark_ties",
    "columns_rather_describe_edges",
}
CAPS = {"named_layer_with_odd_values"}


def draft_of(upload, **keywords):
    given = {"e.csv": upload} if isinstance(upload, str) else upload
    sources = files({name: text.replace("/", "\n") for name, text in given.items()})
    return read_draft(sources, Corrections.of(keywords))


def is_usable(draft, may_ask):
    return draft.network and (may_ask or not any(doubt.blocking for doubt in draft.questions))


def reads(upload, may_ask=False, **right):
    """The guess gives the edges that these keywords give."""

    def passes():
        draft, meant = draft_of(upload), draft_of(upload, **right).network
        return is_usable(draft, may_ask) and named_edges(draft.network) == named_edges(meant)

    return passes


def offers(upload, **keywords):
    """Some question has a choice with these keywords."""

    def passes():
        choices = [choice for doubt in draft_of(upload).questions for choice in doubt.choices]
        given = [
            own
            for choice in choices
            for own in choice.keywords.get("tables", {"": choice.keywords}).values()
        ]
        return any(
            repr(own.get(name)) == repr(value) for own in given for name, value in keywords.items()
        )

    return passes


def stops(upload):
    """It is refused, or a question must be answered."""
    return lambda: not is_usable(draft_of(upload), may_ask=False)


def folder(name, may_ask=False):
    """A folder under cases/ gives its expected result."""

    def passes():
        draft = read_draft([FOLDERS / name])
        if not is_usable(draft, may_ask):
            return False
        try:
            check(draft.network, EXPECTED[name])
        except (AssertionError, ValueError):
            return False
        return True

    return passes


def village(kind, seed, size, may_ask=False):
    """A form of `published` gives its layers."""

    def passes():
        upload = KINDS[kind](Village(seed, size))
        draft = read_draft(files(upload.files))
        if not is_usable(draft, may_ask):
            return False
        found = layers_of(draft.network)
        return (dict(enumerate(found.values())) if 0 in upload.layers else found) == upload.layers

    return passes


RING = "from,to/a,b/b,c/c,d/d,e/e,f/f,a"
NUMBERED_RING = "from,to/" + "/".join(f"{node},{node % 12 + 1}" for node in range(1, 13))
STEPS = "/".join(f"{step},{pair}" for step in range(1, 6) for pair in ("1,2", "2,3", "3,1"))
MANY_SPOTS = "from,to,spot/" + "/".join(f"n{row},n{row + 1},s{row % 22}" for row in range(66))
FEW_ZEROS = "from,to,mass,size/" + "/".join(
    f"n{row},n{row + 1},{row * 1.5},{(13 - row) * 2.5}" for row in range(14)
)
CASES = {
    "ends_are_named": folder("attribute_value_table"),
    "line_list": folder("line_list_infected_by"),
    "layer_at_each_end": reads("a,x,b,x/b,x,c,x/a,y,c,y/c,y,d,y", source=0, target=2, layer=1),
    "steps_are_times": folder("contact_log_time_steps", may_ask=True),
    "steps_are_layers": stops(STEPS),
    "end_has_empty_cells": village("column_per_layer_with_blanks", 0, 6),
    "end_holds_measures": reads(
        "wer,wen,height/134,149,0.5/140,113,0.5/116,113,3.25/152,158,0.5/110,119,3.25",
        layer=False,
        header=True,
        source=0,
        target=1,
    ),
    "end_is_constant": reads(
        "birch,p2,work/birch,p1,work/ash,p1,work/birch,p2,work", layer=2, source=0, target=1
    ),
    "end_says_yes_or_no": folder("weight_column_per_layer_e_rows"),
    "end_holds_prose_or_times": reads(
        "checked,wer,wen/2021-03-03,elm,p1/2021-03-02,cedar,p1/2021-03-04,ash,p4/"
        "2021-03-01,cedar,p1",
        layer=False,
        header=True,
        source=1,
        target=2,
    ),
    "end_is_an_untitled_count": reads(
        ",user_a,user_b/1,4,1/2,6,2/3,2,1/4,2,3/5,3,5/6,2,6/7,6,4/8,1,3",
        layer=False,
        header=True,
        source=1,
        target=2,
    ),
    "end_is_a_count": reads(
        "nr,sender,wen,year/1,9,11,7/2,17,18,7/3,18,6,7/4,16,3,7/5,2,3,7",
        layer=False,
        header=True,
        source=1,
        target=2,
    ),
    "end_is_called_weight_or_layer": village("two_kinds_of_node", 0, 6),
    "end_is_called_a_remark": reads(
        "sender,observer,wen/8,2,10/2,2,6/5,3,4/6,2,8", layer=False, header=True, source=0, target=2
    ),
    "ends_share_names": reads(
        "wer,wo,wen/a,p,b/b,q,c/c,r,a/a,s,d",
        source=0,
        target=2,
        layer=False,
        header=True,
        may_ask=True,
    ),
    "ends_mix_numbers_and_words": village("two_kinds_of_node", 0, 6),
    "ends_are_adjacent": reads(
        "nr,wer,wen,seen,age/1,4,3,1,1/2,1,2,0,3/3,2,1,0,3/4,2,4,1,4/5,4,3,0,3/6,1,3,0,5",
        layer=False,
        header=True,
        source=1,
        target=2,
        may_ask=True,
    ),
    "ends_have_twin_titles": reads(
        "user_a,user_b,age/3,4,4/1,4,6/5,1,3/1,3,2/1,3,5/3,1,6",
        layer=False,
        header=True,
        source=0,
        target=1,
    ),
    "ends_have_twin_titles_of_nodes": folder("start_and_end_columns"),
    "one_end_is_named": reads(
        "sender,wen,witness/8,4,/6,4,4/6,7,7/4,5,", layer=False, header=True, source=0, target=1
    ),
    "layer_file_starts_with_ends": folder("muxviz_config_with_layer_list"),
    "layer_file_may_start_with_ends": reads(
        dict.fromkeys(["x.csv", "y.csv"], "1,2,3/1,3,5/1,4,12/1,5,7/2,6,14/2,7,16/2,8,1"),
        source=0,
        target=1,
        layer=False,
        may_ask=True,
    ),
    "plain_first_column_precedes_ends": reads(
        "year,wer,recipient/7,4,2/7,8,7/7,4,6/7,1,3/7,4,6/7,1,2",
        layer=False,
        header=True,
        source=1,
        target=2,
    ),
    "listed_layers_precede_ends": reads(
        {
            "e.csv": "1,5,2/1,1,5/3,3,2/3,2,4",
            "layers.csv": "layerID,layerLabel/1,work/2,play/3,kin",
        },
        tables={"e.csv": {"layer": 0, "source": 1, "target": 2}},
    ),
    "numbers_start_with_ends": reads(
        "3,2,2,work/1,2,5,work/3,1,7,work/2,3,5,work/3,1,6,work/1,3,1,work/1,2,3,work/"
        "2,1,1,work/3,2,7,work/1,3,6,work/3,1,3,work/2,3,7,work",
        layer=3,
        source=0,
        target=1,
        weight=2,
        may_ask=True,
    ),
    "any_two_columns": folder("muxviz_config_with_layer_list"),
    "best_ends_share_names": reads(
        {
            "x.csv": "101,152,k0/113,125,k1/131,140,k2/140,134,k3/155,104,k4/155,140,k5",
            "y.csv": "k0,101,104/k1,104,107/k2,104,107/k3,104,107/k4,107,101/k5,107,101/"
            "k6,107,104/k7,107,104",
        },
        tables={
            "x.csv": {"layer": False, "source": 0, "target": 1},
            "y.csv": {"layer": False, "source": 1, "target": 2},
        },
    ),
    "sound_ends_with_twin_titles": folder("start_and_end_columns"),
    "pairs_are_loops": stops("sex_a,sex_b/f,f/m,m/f,m/m,m/f,f"),
    "pairs_are_blank": village("two_mode_with_families", 0, 6),
    "pairs_hold_measures": folder("node_list_of_coordinates"),
    "pairs_are_prose": stops(
        "/".join(f"what did you see on day {day},it was a bird of kind {day}" for day in "abcd")
    ),
    "pairs_hold_dates": village("measurements_beside_the_edges", 0, 6),
    "rows_name_more_nodes": village("adjacency_list_per_layer", 0, 6),
    "rows_describe_one_thing": village("two_mode_with_families", 0, 9),
    "called_layer": folder("attribute_value_table"),
    "called_a_kind": reads("from,to,type,carrier/a,b,jet,x/b,c,prop,x/c,a,jet,y", layer="carrier"),
    "less_usual_title": reads(
        "from,to,type,carrier/a,b,jet,x/b,c,prop,x/c,a,jet,y", layer="carrier"
    ),
    "called_like_a_kind": reads(
        "spot,sender,wen,contact_type/z4,3,2,play/z2,3,8,work/z0,7,3,play/z2,1,2,work",
        layer=3,
        header=True,
        source=1,
        target=2,
    ),
    "one_value_merges_no_files": reads(
        dict.fromkeys(["x.csv", "y.csv"], "from,to,type/a,b,seen/b,c,seen"), layer=False
    ),
    "vague_title_among_layer_files": stops(
        dict.fromkeys(["x.csv", "y.csv"], "from,to,context/a,b,am/b,c,pm")
    ),
    "named_layer_of_0_and_1": reads(
        "from,to,type/a,b,1/b,c,1/c,d,0/d,e,1", layer="type", may_ask=True
    ),
    "named_layer_with_odd_values": stops("from,to,type/a,b,p/b,c,q/c,d,r/d,e,s/e,f,t"),
    "measures_and_ids_are_no_layers": folder("folder_with_side_tables"),
    "first_column_is_layer": village("de_domenico_with_attributes", 0, 6),
    "first_column_has_layer_list": reads(
        {
            "e.csv": "1,elm,cedar,7/1,cedar,birch,6/1,ash,cedar,5/1,elm,ash,5",
            "layers.csv": "layerID,layerLabel/1,work/2,play/3,kin",
        },
        tables={"e.csv": {"layer": 0, "source": 1, "target": 2, "weight": 3}},
    ),
    "constant_column_is_layer": reads(
        "work,1,5/work,1,6/work,3,2/work,7,5", layer=0, source=1, target=2
    ),
    "recurring_words_are_layers": reads("from,to,art/a,b,x/b,c,x/c,d,y/d,a,y", layer="art"),
    "each_further_layer": village("layer_beside_a_column_of_groups", 0, 6, may_ask=True),
    "words_among_layer_files": stops(
        dict.fromkeys(["x.csv", "y.csv"], "a,b,am/b,c,pm/c,a,am/a,d,pm")
    ),
    "lone_number_has_layer_list": reads(
        {
            "e.csv": "101,119,3/143,101,3/152,155,3/131,113,3",
            "layers.csv": "layerID,layerLabel/1,work/2,play/3,kin",
        },
        tables={"e.csv": {"layer": 2, "source": 0, "target": 1}},
    ),
    "titled_numbers_may_be_layers": stops("from,to,wave/a,b,1/b,c,2/c,a,1"),
    "untitled_numbers_may_be_layers": reads(
        "0.5,2,1,1/3.25,2,3,1/0.5,3,4,2/2.5,4,3,1", layer=3, source=1, target=2
    ),
    "rows_are_arranged_by_layer": reads("a,b,1/b,c,1/a,b,2/c,d,2", layer=2, may_ask=True),
    "numbers_beside_words_are_weights": reads(
        "ash,birch,work,0/ash,cedar,work,0/cedar,ash,work,1/birch,ash,work,1",
        layer=2,
        source=0,
        target=1,
    ),
    "layer_for_every_few_rows": reads(
        "from,to,spot/a,b,p/b,c,q/c,d,r/d,e,s/e,f,t/f,a,t", layer=False
    ),
    "many_small_layers": stops(MANY_SPOTS),
    "layer_has_empty_cells": village("log_with_remarks_dates_and_observers", 0, 6),
    "layer_ignores_census": village("census_of_one_relation", 0, 6),
    "lone_number_is_weight": reads("a,b,1/b,c,2/c,d,1/d,a,2", layer=False, may_ask=True),
    "called_a_tie": reads("from,to,tie/a,b,1/b,c,1/c,d,0/d,e,1", weight="tie", layer=False),
    "mostly_zero_marks_ties": reads(
        "from,to,visits/a,b,0/b,c,2.5/c,d,0/d,e,0/e,a,1.5", weight="visits", may_ask=True
    ),
    "yes_or_no_may_mark_ties": offers("from,to,sure/a,b,yes/b,c,yes/c,d,no/d,e,yes", weight=2),
    "weight_ignores_census": village("census_with_layer_and_presence", 0, 6),
    "census_has_layer_columns": folder("dyads_several_tie_columns"),
    "gappy_columns_are_layers": folder("weight_column_per_layer_e_rows"),
    "layer_columns_drop_rows": reads(
        "sure,FNODE,TNODE,art,near/yes,birch,cedar,work,yes/no,cedar,ash,work,no/"
        "no,birch,ash,work,no/no,cedar,birch,work,yes/no,ash,cedar,work,yes/no,ash,birch,work,yes",
        layer=3,
        header=True,
        source=1,
        target=2,
    ),
    "columns_rather_describe_edges": stops(
        "from,to,weight,p,q/a,b,1.5,0.5,0/b,c,2.5,0,0.5/c,d,1.5,0.5,0.5"
    ),
    "full_columns_are_no_layers": reads(FEW_ZEROS, layer=False),
    "same_names_on_two_sides": folder("matrix_id_and_name_columns"),
    "square_with_full_margins": reads(
        ",a,b,c,age/a,0,1,0,31/b,1,0,1,45/c,0,1,0,28", shape="matrix", may_ask=True
    ),
    "square_with_few_sparse_lines": offers(
        ",a,b,c,d/a,0,1,0,0/b,1,0,1,0/c,0,1,0,1", shape="matrix"
    ),
    "square_with_many_sparse_lines": offers(
        ",a,b,c,d,e,f,g,h/a,0,1,0,0,0,1,0,0/b,1,0,1,0,1,0,0,1/c,0,1,0,1,0,0,1,0", shape="matrix"
    ),
    "rectangle_around_a_square": village("matrix_with_fewer_rows", 0, 14),
    "odd_names_in_the_same_order": village("matrix_with_a_typo", 0, 6, may_ask=True),
    "odd_names_in_another_order": offers(",b,a,c/a,1,0,0/b,0,1,1/d,1,0,0", shape="matrix"),
    "odd_names_are_other_nodes": offers(",a,b,c/a,0,1,0/b,1,0,1/d,0,1,0", shape="two_mode"),
    "plain_square": folder("matrix_self_loop"),
    "square_with_two_sets_of_names": offers(",p,q,r/a,0,1,0/b,1,0,1/c,1,1,0", shape="two_mode"),
    "sparse_rectangle": folder("matrix_two_mode"),
    "sparse_rectangle_beside_pairs": village("two_mode_with_families", 0, 9),
    "dense_rectangle": village("two_mode_with_families", 0, 6),
    "bare_sparse_rectangle": reads(
        "0,1,0,2,0,1/1,0,0,0,3,0/0,0,1,1,0,0/2,0,0,0,1,1", shape="two_mode"
    ),
    "groups_or_routes_are_named": folder("gtfs_feed"),
    "rows_list_members": reads(
        "date,members/2021-03-01,a b c/2021-03-02,a b/2021-03-03,b c d/2021-03-04,a c d",
        group=False,
        member="members",
    ),
    "rows_are_sightings": folder("sightings_list"),
    "ticks_under_named_groups": folder("group_by_individual"),
    "ticks_without_row_names": folder("group_by_individual_no_row_names"),
    "rows_of_many_lengths": folder("adjacency_list_semicolons"),
    "rows_of_two_lengths": village("adjacency_list_per_layer", 0, 6),
    "rows_of_one_length": offers("a,b,c/b,c,d/c,d,a/d,a,b", shape="adjacency"),
    "cells_list_respondents": village("survey_with_lists_in_cells", 0, 6),
    "numbered_answers": folder("survey_nominations"),
    "two_full_numbered_answers": offers(
        "id,friend1,friend2/1,2,3/2,3,4/3,4,5/4,5,6/5,6,1/6,1,2", shape="nominations"
    ),
    "columns_name_respondents": offers(
        "who,boss,friend/a,b,c/b,c,d/c,d,a/d,a,b", shape="nominations"
    ),
    "has_nothing_to_do_with_it": village("measurements_beside_the_edges", 0, 6),
    "called_a_codebook": folder("folder_with_side_tables"),
    "has_a_column_of_nodes": folder("node_list_of_coordinates"),
    "called_a_node_list": village("network_repository_edges_and_labels", 0, 9),
    "has_titles_of_a_list": reads(
        {"e.csv": RING, "p.csv": "name,mother,age/a,b,31/b,c,45/c,d,28/d,a,50"},
        tables={"p.csv": "nodes"},
    ),
    "lists_nearly_all_nodes": folder("node_list_of_coordinates"),
    "has_a_row_for_each_matrix_row": village("bare_matrices_with_covariates", 0, 14),
    "has_as_many_rows_as_nodes": offers(
        {"e.csv": NUMBERED_RING, "p.csv": "mass,size/" + "/".join(["1.5,2.5", "3.5,4.5"] * 6)},
        shape="nodes",
    ),
    "called_a_layer_list": village("de_domenico_with_attributes", 0, 6),
    "lists_the_layers_in_words": folder("layer_list_named_by_column"),
    "laid_out_like_the_edges": village("adjacency_list_per_layer", 0, 6),
    "groups_beside_edges": reads(
        {"e.csv": RING, "s.csv": "sighting,animal/1,a/1,d/2,a/2,c/3,c/3,d"},
        tables={"s.csv": "skip"},
    ),
    "columns_are_no_nodes": reads(
        {
            "e.csv": RING,
            "p.csv": "who,swims,runs,sings,reads/a,1,0,0,1/b,0,1,1,0/c,0,0,1,1/d,1,1,0,0/"
            "e,0,1,0,0/f,1,0,0,0",
        },
        tables={"p.csv": "nodes"},
        may_ask=True,
    ),
    "neighbours_are_known_nodes": village("adjacency_list_per_layer", 0, 6),
    "both_ends_are_known_nodes": reads(
        {
            "x.csv": "k0,1,3/k1,1,3/k2,1,4/k3,3,5/k4,4,3/k5,4,3/k6,5,3/k7,5,3",
            "y.csv": "3,2,k0/3,4,k1/4,3,k2/4,1,k3/4,2,k4/1,3,k5",
        },
        tables={
            "x.csv": {"layer": False, "source": 1, "target": 2},
            "y.csv": {"layer": False, "source": 0, "target": 1},
        },
    ),
    "one_end_is_known_nodes": offers(
        {"e.csv": RING, "p.csv": "a,choir/a,chess/b,choir/b,golf/c,chess"}, shape="edges"
    ),
    "second_column_classes_the_first": village("network_repository_edges_and_labels", 0, 9),
    "second_column_says_yes_or_no": reads(
        {"x.csv": "0,1/1,2/2,3/3,4/4,5/5,0/0,2/1,3", "y.csv": "0,1/1,0/2,0/3,1/4,1/5,0"},
        tables={"y.csv": "nodes"},
    ),
    "rows_hold_ratings": village("bare_matrices_with_covariates", 0, 14),
}
