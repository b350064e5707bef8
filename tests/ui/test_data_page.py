"""Uploading files, and changing how they are read."""

from multirank_ui.export import saved, snippet
from multirank_ui.results.analysis import Analysis
from tests.ui.driver import charts, checked, named, opened, text, upload


def uploaded(files):
    app = opened("Data")
    assert "UCINET DL" in text(app)
    return upload(app, app.main.file_uploader[0], files)


def choose(app, name, label):
    box = named(app.selectbox, name)
    box.select_index(next(index for index, x in enumerate(box.options) if label in x))
    return checked(app)


def test_a_guess_is_shown_and_the_mapping_can_be_changed():
    app = uploaded({"two.csv": "from,to,type,relation\na,b,x,p\nb,c,y,q\nc,a,y,r\n"})
    assert "in more than one way" in text(app)
    choose(app, "column_layer", "relation")
    assert "3 nodes, 3 layers" in text(app) and "more than one way" not in text(app)


def test_a_question_is_answered_by_a_click_and_a_table_can_be_read_another_way():
    app = uploaded(
        {
            "ties.csv": "from,to,wave\na,b,1\nb,c,2\nc,d,1\n",
            "who.csv": "name,boss,age\na,d,30\nb,d,41\nc,a,25\nd,,50\n",
            "README.txt": "Ties",
        }
    )
    assert "Node attributes: 'boss', 'age'" in text(app)
    assert "'README.txt': its name says that it is documentation" in text(app)
    next(x for x in app.button if "as the layer" in x.label and "wave" in x.label).click()
    assert "4 nodes, 2 layers, 3 edges" in text(checked(app))
    choose(app, "inspected", "who.csv")
    assert "4 nodes, 3 layers, 6 edges" in text(choose(app, "shape", "nominations"))
    assert "'who.csv': you chose so" in text(choose(app, "shape", "No part"))


def test_times_wait_for_the_order_of_their_dates_and_can_be_changed():
    app = uploaded({"log.csv": "from,to,date,weight\na,b,03/04/2021,7\nb,c,05/04/2021,9\n"})
    assert "3 nodes" in text(app) and "Times run" not in text(app)
    next(x for x in app.button if x.label == "Day first").click()
    assert "from 2021-04-03 to 2021-04-05, in 2 rows" in text(checked(app))
    assert "from 2021-03-04 to 2021-05-04" in text(choose(app, "day_first", "Month first"))
    assert "Times run" in text(choose(app, "column_weight", "(none)"))
    assert "Times run" not in text(choose(app, "column_time", "(none)"))
    assert "from 7 to 9" in text(choose(app, "column_time", "weight"))


def test_layer_edits_keep_the_goals_and_own_scores_rank():
    app = uploaded({"e.csv": "from,to,type\na,b,x\nb,a,x\nb,c,X\nc,d,y\nd,a,y\na,c,z\n"})
    named(app.multiselect, "goal_destroy").select("y")
    named(checked(app).multiselect, "directed_layers").select("x")
    named(checked(app).slider, "w").set_value(0.55)
    assert "x (2)" in named(checked(app).multiselect, "chosen_layers").options
    assert not (app.error or app.warning or app.info)

    named(app.text_input, "new_name").set_value("x")  # the layer X
    assert "4 nodes, 3 layers" in text(checked(app))
    chosen = named(app.multiselect, "chosen_layers")
    chosen.unselect(chosen.value[-1])
    settings = checked(app).session_state["visit"].settings
    assert (settings.destroy, settings.keep) == (("x", "y"), ())

    scores = {"s.csv": "name,sex,age\na,f,1\nb,m,2\nc,f,9\nd,m,4\n"}
    upload(app, app.file_uploader(key="score_file"), scores)
    ranking = named(app.selectbox, "centrality")
    assert "My score: age" in ranking.options
    ranking.set_value("score age")
    checked(app).switch_page("pages/consensus.py")
    assert list(checked(app).dataframe[0].value.node) == list("cdba")


def test_a_weak_reading_holds_back_results_until_a_yes():
    app = uploaded({"e.txt": "a b x\nb c x\nc a y\na d y\n"})
    assert "a – b, in x" in text(app)
    checked(app.switch_page("pages/consensus.py"))
    assert "Is this right?" in text(app) and not charts(app)
    next(x for x in app.button if x.label == "Yes, that is right").click()
    assert "Is this right?" not in text(checked(app)) and charts(app)


def test_the_separator_and_the_form_can_be_corrected():
    app = uploaded({"e.csv": "wann,tag;wer\n1,5;a\n1,5;b\n2,5;b\n2,5;c\n2,5;a\n"})
    assert "'5;a'" in text(choose(app, "separator", "Commas"))
    choose(choose(app, "separator", "Semicolons"), "shape", "Groups")
    assert "3 nodes, 1 layer, 3 edges" in text(app) and "a – b, in e" in text(app)
    choose(app, "association", "simple ratio")
    assert app.session_state["visit"].network.weights("e").tolist() == [1, 0.5, 0.5]


def test_tidying_is_saved_repeated_by_the_snippet_and_undone(tmp_path, monkeypatch):
    rows = "from,to,type\nRK,b,x\nRk,b,x\nRK,c,X\nRK,c,x\nc,d,y\nb,c,y\nb,c,y\n"
    app = uploaded({"e.csv": rows})
    visit = app.session_state["visit"]
    given = visit.network
    named(app.toggle, "merge_names").set_value(True)
    named(app.toggle, "drop_inactive").set_value(True)
    named(app.text_input, "weight_above").set_value("1")
    assert "3 nodes, 2 layers, 3 edges" in text(checked(app))
    tidy, analysis = visit.network, Analysis(visit.settings, visit.network)

    (tmp_path / "e.csv").write_text(rows)
    monkeypatch.chdir(tmp_path)
    scope = {}
    exec(snippet.python_for(analysis, upload=visit.upload).partition("goals =")[0], scope)
    assert scope["net"] == tidy

    app = uploaded({"a.json": saved.dump(analysis, None, visit.upload).decode()})
    visit = app.session_state["visit"]
    assert visit.network == tidy and not app.error
    next(x for x in app.button if x.label == "Undo all tidying").click()
    assert "5 nodes, 3 layers" in text(checked(app)) and visit.network == given

    upload(app, app.main.file_uploader[0], {"a.json": '{"format": "multirank-analysis"}'})
    assert "damaged" in text(app) and visit.network == given
