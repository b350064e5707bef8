import time
from contextlib import ExitStack

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from tests.browser.driver import server


def test_a_class_can_arrive_while_the_server_is_still_importing():
    """Over Streamlit's protocol, because browsers would not arrive close enough together."""
    request = BackMsg(rerun_script={"query_string": "example=florentine"}).SerializeToString()
    with server() as (address, _), ExitStack() as stack:
        stream = address.replace("http", "ws") + "_stcore/stream"
        options = {"subprotocols": ["streamlit"], "ping_interval": None, "proxy": None}
        visitors = [stack.enter_context(connect(stream, **options)) for _ in range(12)]
        for visitor in visitors:
            visitor.send(request)
            time.sleep(0.05)
        for visitor in visitors:
            elements = []
            while not (reply := ForwardMsg.FromString(visitor.recv(120))).HasField(
                "script_finished"
            ):
                elements.append(reply.delta.new_element.WhichOneof("type"))
            assert "exception" not in elements and elements.count("plotly_chart") == 4
