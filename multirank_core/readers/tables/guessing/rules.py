"""The rules by which a table's reading is guessed, and the points that each gives or takes.

A reading that merely works has 2 points, and one that the header spells out has 7. The rest of this
package only finds out which rules apply. Each rule has an upload in
tests/core/readers/rule_cases.py that is handled worse without it, and a test checks that.
"""

CLEAR = 0.999  # the lead that a reading needs to be taken without asking
WEAK = 1.0  # below this, a reading is not worth offering
LIKELY = 2.5  # from here on, a table likely holds edges
PLAIN = 5.0  # a wide table with such a reading is not tried as pairs
SURE = 6.0  # a table with such a reading tells what the nodes are
STATED = 10.0  # is added for the user's word, or a format's

RULES = {
    # The ends, by their titles or by a known layout.
    "ends_are_named": 7,
    "line_list": 6,
    "layer_at_each_end": 4,
    "steps_are_times": 4,
    "steps_are_layers": 3.5,
    # The ends by their values: what speaks against one column.
    "end_has_empty_cells": -3,  # times their share
    "end_holds_measures": -3,
    "end_is_constant": -2,
    "end_says_yes_or_no": -2,
    "end_holds_prose_or_times": -2,
    "end_is_an_untitled_count": -3,  # as pandas and R number rows
    "end_is_a_count": -0.5,
    "end_is_called_weight_or_layer": -1.5,
    "end_is_called_a_remark": -1.5,
    # What speaks for or against two columns together.
    "ends_share_names": 3,  # times their share of the most that any two columns have in common
    "ends_mix_numbers_and_words": -1.5,
    "ends_are_adjacent": 0.3,
    "ends_have_twin_titles": 1.2,  # such as user_a and user_b
    "ends_have_twin_titles_of_nodes": 2.5,  # such as FNODE and TNODE
    "one_end_is_named": 1.2,
    # Among bare numbers, ids, weights and layers all overlap, so custom has a say.
    "layer_file_starts_with_ends": 6,
    "layer_file_may_start_with_ends": 2.5,  # though its first column is plain enough for a layer
    "plain_first_column_precedes_ends": 6,  # De Domenico's `layer node node weight`
    "listed_layers_precede_ends": 2.5,
    "numbers_start_with_ends": 0.3,
    # How well the best two columns make an edge list.
    "any_two_columns": 2,
    "best_ends_share_names": 0.5,
    "sound_ends_with_twin_titles": 2,
    "pairs_are_loops": -1.6,
    "pairs_are_blank": -1.6,
    "pairs_hold_measures": -1.6,
    "pairs_are_prose": -1.6,
    "pairs_hold_dates": -1.6,
    "rows_name_more_nodes": -1.6,
    "rows_describe_one_thing": -0.8,  # such as a species, which the other column only classes
    # A layer column with a known title, against 0 points for one plain layer.
    "called_layer": 20,
    "called_a_kind": 12,  # such as "type" or "carrier"
    "less_usual_title": -1.5,  # for each step down the vocabulary's list
    "called_like_a_kind": 2.7,  # the least that any known title gets
    "one_value_merges_no_files": -2,  # such as "observed" all the way down each file
    "vague_title_among_layer_files": -0.5,
    "named_layer_of_0_and_1": 0.5,
    "named_layer_with_odd_values": 0.5,  # the most, if it is nearly empty or has too many
    # A layer column without a known title.
    "measures_and_ids_are_no_layers": -2,
    "first_column_is_layer": 3,
    "first_column_has_layer_list": 1,
    "constant_column_is_layer": 1.2,
    "recurring_words_are_layers": 1.7,
    "each_further_layer": -0.001,  # so that the plainest of several columns is the best guess
    "words_among_layer_files": -0.5,
    "lone_number_has_layer_list": 2.5,
    "titled_numbers_may_be_layers": -0.5,
    "untitled_numbers_may_be_layers": 1.1,
    "rows_are_arranged_by_layer": 0.2,
    "numbers_beside_words_are_weights": -1.5,
    "layer_for_every_few_rows": -3,
    "many_small_layers": -1,
    "layer_has_empty_cells": -4,  # times their share
    "layer_ignores_census": -4,
    # The weight, against 0 points for none or for one with a known title.
    "lone_number_is_weight": 1.2,
    "called_a_tie": 2,
    "mostly_zero_marks_ties": 0.3,
    "yes_or_no_may_mark_ties": -0.3,
    "weight_ignores_census": -3,
    # A column for each layer.
    "census_has_layer_columns": 4.5,
    "gappy_columns_are_layers": 2.5,
    "layer_columns_drop_rows": -12,  # times the share of rows with no tie in any
    "columns_rather_describe_edges": -0.3,
    "full_columns_are_no_layers": -2,
    # Matrices.
    "same_names_on_two_sides": 8,
    "square_with_full_margins": 7.5,
    "square_with_few_sparse_lines": 6.5,
    "square_with_many_sparse_lines": 5.5,
    "rectangle_around_a_square": 7,
    "odd_names_in_the_same_order": 7,
    "odd_names_in_another_order": 5,
    "odd_names_are_other_nodes": 6.5,
    "plain_square": 6,
    "square_with_two_sets_of_names": 5.5,
    "sparse_rectangle": 5,
    "sparse_rectangle_beside_pairs": 2.4,
    "dense_rectangle": 2.2,
    "bare_sparse_rectangle": 3.6,
    # Groups and routes.
    "groups_or_routes_are_named": 7,
    "rows_list_members": 6.7,
    "rows_are_sightings": 5.8,
    "ticks_under_named_groups": 7,
    "ticks_without_row_names": 3.7,
    # Adjacency lists and surveys.
    "rows_of_many_lengths": 4.5,
    "rows_of_two_lengths": 2.8,
    "rows_of_one_length": 2,
    "cells_list_respondents": 5.5,
    "numbered_answers": 5.6,
    "two_full_numbered_answers": 4.2,
    "columns_name_respondents": 2.8,
    # A table beside others that plainly hold edges, as something else than edges.
    "has_nothing_to_do_with_it": 3,
    "called_a_codebook": 6,
    "has_a_column_of_nodes": 3,
    "called_a_node_list": 3,
    "has_titles_of_a_list": 1,
    "lists_nearly_all_nodes": 1,
    "has_a_row_for_each_matrix_row": 5.5,
    "has_as_many_rows_as_nodes": 3.5,
    "called_a_layer_list": 9,
    "lists_the_layers_in_words": 7,
    # What such a table gains or loses as edges.
    "laid_out_like_the_edges": 2,
    "groups_beside_edges": -10,
    "columns_are_no_nodes": -1.5,
    "neighbours_are_known_nodes": 0.4,
    "both_ends_are_known_nodes": 3,
    "one_end_is_known_nodes": 1.5,  # perhaps the other end is a second kind of node
    "second_column_classes_the_first": -3.5,
    "second_column_says_yes_or_no": -2,
    "rows_hold_ratings": -2,
}


def points(rule: str) -> float:
    """Return the points of a rule that applies."""
    return RULES[rule]


def score(**applies: float) -> float:
    """Return the points of several rules. Each applies or not, or else to a share or a count."""
    return sum(RULES[rule] * float(extent) for rule, extent in applies.items())
