"""Uploading files, and changing how they are read."""

from tests.ui.driver import (
    charts,
    checked,
    figures,
    named,
    opened,
    press,
    text,
    upload,
    workspace_of,
)

PLAIN = {"plain.csv": "from,to,layer\na,b,x\nb,c,x\nc,d,y\n"}
TWO_LAYER_COLUMNS = {"two.csv": "from,to,type,relation\na,b,x,p\nb,c,y,q\nc,a,y,r\n"}


def uploaded(files):
    app = opened("Data")
    assert "UCINET DL" in text(app)
    return give(app, files)


def give(app, files, box="files_page"):
    return upload(app, named(app.main.file_uploader, box), files)


def choose(app, name, label):
    box = named(app.selectbox, name)
    box.select_index(next(place for place, option in enumerate(box.options) if label in option))
    return checked(app)


def counts(app):
    """Nodes, layers and links: of the draft if there is one, or else of the network in use."""
    return [int(figure) for figure in figures(app)[:3]]


def test_a_clear_file_is_taken_at_once_and_can_be_undone():
    app = uploaded(PLAIN)
    assert counts(app) == [4, 2, 3] and "a – b, in x" in text(app)
    assert workspace_of(press(app, "Undo")).settings.source == "model"


def test_a_doubtful_file_replaces_nothing_until_it_is_accepted():
    app = give(uploaded(PLAIN), TWO_LAYER_COLUMNS)
    assert app.warning and workspace_of(app).given_network.n_nodes == 4
    choose(app, "role_3", "Layer")
    assert counts(app) == [3, 3, 3] and not app.warning
    assert workspace_of(app).given_network.n_nodes == 4
    press(app, "Use this reading")
    assert workspace_of(app).given_network.layer_names == ("p", "q", "r")


def test_a_guess_that_is_accepted_stands_beside_the_answer():
    app = press(uploaded(TWO_LAYER_COLUMNS), "Use this reading")
    assert "a guess that you accepted" in text(press(app, "Break a network apart"))


def test_a_broken_file_is_refused_here_only_and_is_not_added_to():
    app = give(uploaded(PLAIN), {"typo.csv": "from,to,weight\na,b,1\nb,c,2\nc,d,1o\nd,e,3\n"})
    assert "'1o' under 'weight'" in text(app) and workspace_of(app).given_network.n_nodes == 4
    give(app, {"broken.graphml": "<graphml><graph><node"})
    assert "broken.graphml" in text(app) and app.error
    assert not checked(app.switch_page("pages/consensus.py")).error and charts(app)
    give(
        checked(app.switch_page("pages/data.py")),
        {"nodes.csv": "id,age\na,1\nb,2\nc,3\nd,4\n"},
        "files_more",
    )
    assert not app.error and workspace_of(app).given_network.attribute_names == ("age",)


def test_corrections_outlast_other_corrections_and_added_files():
    app = uploaded(TWO_LAYER_COLUMNS)
    named(app.button_group, "direction").set_value(True)
    press(choose(checked(app), "role_3", "Layer"), "Use this reading")
    give(app, {"nodes.csv": "id,age\na,1\nb,2\nc,3\n"}, "files_more")
    net = workspace_of(app).given_network
    assert net.layer_names == ("p", "q", "r") and net.attribute_names == ("age",)
    assert all(layer.directed for layer in net.layers)


def test_a_question_is_answered_by_a_click_and_a_table_can_be_read_another_way():
    app = uploaded(
        {
            "ties.csv": "from,to,wave\na,b,1\nb,c,2\nc,d,1\n",
            "who.csv": "name,boss,age\na,d,30\nb,d,41\nc,a,25\nd,,50\n",
            "README.txt": "Ties",
        }
    )
    assert counts(press(app, "'wave' as the layer")) == [4, 2, 3]
    choose(app, "table", "who.csv")
    assert counts(choose(app, "option_shape", "ominations")) == [4, 3, 6]
    press(choose(app, "option_shape", "Detect"), "Use this reading")
    assert "Node attributes: 'boss', 'age'" in text(app)
    assert "'README.txt': its name says that it is documentation" in text(app)


def test_times_wait_for_the_order_of_their_dates_and_can_be_changed():
    app = uploaded({"log.csv": "from,to,date,weight\na,b,03/04/2021,7\nb,c,05/04/2021,9\n"})
    press(press(app, "Day first"), "Use this reading")
    assert "from 2021-04-03 to 2021-04-05, in 2 rows" in text(app)
    press(choose(app, "option_day_first", "Month first"), "Use this reading")
    assert "from 2021-03-04 to 2021-05-04" in text(app)
    assert "from 7 to 9" in text(press(choose(app, "role_3", "Time"), "Use this reading"))


def test_a_period_gives_one_count_of_links():
    app = uploaded({"log.csv": "time,from,to\n1,a,b\n2,b,c\n3,c,d\n4,a,b\n"})
    named(app.text_input, "stop").set_value("3")
    assert figures(checked(app))[2] == "2 of 3"
    assert "Part of your network: 4 nodes, 1 layer, before 3, 2 links" in text(app)


def test_the_separator_and_the_form_can_be_corrected():
    app = uploaded({"e.csv": "wann,tag;wer\n1,5;a\n1,5;b\n2,5;b\n2,5;c\n2,5;a\n"})
    assert "5;a" in text(choose(app, "option_separator", "Commas"))
    choose(choose(app, "option_separator", "Semicolons"), "option_shape", "Groups")
    assert counts(app) == [3, 1, 3] and "a – b, in e" in text(app)
    press(choose(app, "option_association", "imple ratio"), "Use this reading")
    assert workspace_of(app).given_network.weights("e").tolist() == [1, 0.5, 0.5]


def test_layers_are_tidied_and_chosen_and_the_tidying_is_undone():
    app = uploaded({"e.csv": "from,to,type\nRK,b,x\nRk,b,x\nRK,c,X\nRK,c,x\nc,d,y\nb,c,y\nb,c,y\n"})
    given = workspace_of(app).given_network
    named(app.toggle, "merge_names").set_value(True)
    named(app.toggle, "drop_inactive").set_value(True)
    named(app.text_input, "weight_above").set_value("1")
    assert "3 nodes, 2 layers, 3 links" in text(checked(app))
    named(app.text_input, "weight_above").set_value("heavy")
    assert "is no weight" in text(checked(app)) and "3 nodes, 2 layers, 3 links" in text(app)
    assert workspace_of(press(app, "Undo all tidying")).given_network == given
    named(app.multiselect, "chosen_layers").unselect("y")
    assert "Part of your network: 5 nodes, 2 of 3 layers" in text(checked(app))


def test_own_scores_rank_the_nodes():
    app = uploaded(PLAIN)
    scores = {"s.csv": "name,sex,age\na,f,1\nb,m,2\nc,f,9\nd,m,4\n"}
    assert "not numbers, and are left out: 'sex'" in text(give(app, scores, "score_file"))
    checked(app.switch_page("pages/consensus.py"))
    named(app.selectbox, "centrality").set_value("score age")
    named(app.toggle, "for_goals").set_value(False)
    assert list(checked(app).dataframe[0].value.node) == list("cdba")


def test_a_damaged_saved_analysis_changes_nothing():
    app = give(uploaded(PLAIN), {"a.json": '{"format": "multirank-analysis"}'})
    assert "damaged" in text(app) and counts(app) == [4, 2, 3]
