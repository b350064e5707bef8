"""What a visitor leaves behind on a shared server."""

from streamlit.runtime.caching import clear_session_resource_cache

from multirank_core import writers
from multirank_core.toolkit import SHARED
from multirank_ui.dashboard.navigation import PAGES
from tests.helpers import random_network
from tests.ui.driver import checked, opened, upload


def disconnect():
    """Do as the server does when a browser leaves. Every AppTest has this session id."""
    clear_session_resource_cache("test session id")


def test_results_of_an_upload_leave_the_cache_with_their_visitor(few_forecasts):
    SHARED.clear()
    opened("Consensus", example="florentine")
    public = SHARED.used

    app = opened("Data", source="upload", aim="stop", effort="0.002", realizations="3")
    edges = writers.edge_list(random_network(5, n=14, layers=2)).decode("utf-8-sig")
    upload(app, app.main.file_uploader[0], {"private.csv": edges})
    for page in ("Overview", "Consensus", "Removal", "Plan", "Sandbox"):
        checked(app.switch_page(PAGES[page]))
    assert SHARED.used > public > 0
    disconnect()
    assert SHARED.used == public
