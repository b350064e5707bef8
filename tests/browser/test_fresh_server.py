import time
from contextlib import ExitStack

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from tests.browser.driver import PAGES, server


def elements_of_a_run(visitor):
    while not (reply := ForwardMsg.FromString(visitor.recv(240))).HasField("script_finished"):
        yield reply.delta.new_element


def is_chart_or_picture(element):
    return element.HasField("plotly_chart") or "picture" in element.bidi_component.component_name


def test_a_class_can_arrive_on_every_page_while_the_server_is_still_importing():
    """This speaks Streamlit's protocol, because browsers would not arrive close enough together.

    Deep links come first, since a fresh server runs those without the entry script. The
    visitor who sets off the imports leaves before they are done.
    """
    paths = [*PAGES[1:], *PAGES, ""]
    with server() as (address, _), ExitStack() as stack:
        stream = address.replace("http", "ws") + "_stcore/stream"
        options = {"subprotocols": ["streamlit"], "ping_interval": None, "proxy": None}
        visitors = [stack.enter_context(connect(stream, **options)) for _ in paths]
        with connect(stream, **options) as impatient:
            impatient.send(BackMsg(rerun_script={"page_name": "data"}).SerializeToString())
            for visitor, path in zip(visitors, paths, strict=True):
                time.sleep(0.03)  # so that each meets the imports at another point
                request = {"query_string": "example=florentine&effort=0.1", "page_name": path}
                visitor.send(BackMsg(rerun_script=request).SerializeToString())
        headings = {}
        for visitor, path in zip(visitors, paths, strict=True):
            elements = list(elements_of_a_run(visitor))
            kinds = {element.WhichOneof("type") for element in elements}
            assert "exception" not in kinds, path
            assert any(map(is_chart_or_picture, elements)), path
            headings[path] = next(part.heading.body for part in elements if part.heading.body)
        assert len(set(headings.values())) == len(PAGES)
