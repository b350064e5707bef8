"""Thirty visitors on a server of our own on loopback, half of them with a private upload.

They speak Streamlit's protocol directly: thirty browsers on this machine would measure browsers.
"""

import asyncio
import random
import re
import time

import numpy as np
import psutil
import requests
import websockets
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

import multirank_core as mr
from benchmarks.measure import Row, seconds
from tests.browser.driver import STREAMLIT, server

VISITORS, DURATION, THINKING = 30, 60, (2, 6)


class Visitor:
    def __init__(self, number, socket, address):
        self.mark, self.socket, self.address = f"private{number:02}", socket, address
        self.widgets, self.values, self.fragment = {}, {}, ""
        self.session, self.marks_seen, self.errors = "", set(), 0

    async def receive(self):
        raw = await asyncio.wait_for(self.socket.recv(), 120)
        self.marks_seen |= {mark.decode() for mark in re.findall(rb"private\d\d", raw)}
        return ForwardMsg.FromString(raw)

    async def run(self, query="", uploaded=None):
        """Ask for a run, and return the seconds until the page is complete."""
        message, start = BackMsg(), time.perf_counter()
        message.rerun_script.query_string = query
        message.rerun_script.context_info.timezone = "UTC"  # as a browser does
        message.rerun_script.fragment_id = self.fragment if self.values else ""
        states = message.rerun_script.widget_states.widgets
        for key, value in self.values.items():
            states.add(id=self.widgets[key]).double_array_value.data.append(value)
        if uploaded:
            states.add(
                id=self.widgets["uploader"]
            ).file_uploader_state_value.uploaded_file_info.add(**uploaded)
        await self.socket.send(message.SerializeToString())
        while not (reply := await self.receive()).HasField("script_finished"):
            self.session = reply.new_session.initialize.session_id or self.session
            element = reply.delta.new_element
            self.errors += element.HasField("exception") or (
                element.HasField("alert") and element.alert.format == 1
            )
            if element.HasField("slider"):
                self.widgets[element.slider.id.split("-")[2]] = element.slider.id
                self.fragment = reply.delta.fragment_id or self.fragment
            elif element.HasField("file_uploader"):
                self.widgets["uploader"] = element.file_uploader.id
        return time.perf_counter() - start

    async def upload(self, seed):
        net = mr.Model(["ER"] * 4).sample(seed)
        rows = [
            f"{self.mark}_{source},{self.mark}_{target},{layer}"
            for layer in net.layer_names
            for source, target in net.edges(layer)
        ]
        data = "\n".join(["source,target,layer", *rows]).encode()
        await self.run("source=upload")
        url = f"{self.address}_stcore/upload_file/{self.session}/{self.mark}"
        sent = await asyncio.to_thread(
            requests.put, url, files={"file": ("edges.csv", data)}, timeout=60
        )
        sent.raise_for_status()
        await self.run(
            "source=upload", {"file_id": self.mark, "name": "edges.csv", "size": len(data)}
        )


async def attend(number, address, ready, waits):
    rng, uploads = random.Random(number), number % 2 == 1
    stream = address.replace("http", "ws") + "_stcore/stream"
    async with websockets.connect(
        stream, subprotocols=["streamlit"], max_size=None, proxy=None, ping_interval=None
    ) as socket:
        visitor = Visitor(number, socket, address)
        await (visitor.upload(number) if uploads else visitor.run(f"seed={number}"))
        await ready.wait()
        end = time.monotonic() + DURATION
        while time.monotonic() < end:
            await asyncio.sleep(rng.uniform(*THINKING))
            visitor.values |= rng.choice(
                [{"w": rng.randrange(21) / 20}, {"f": rng.randrange(10, 60) / 100}]
            )
            waits.append(await visitor.run())
    return visitor.errors, visitor.marks_seen == ({visitor.mark} if uploads else set())


async def lecture(address, process):
    ready, waits, memory = asyncio.Barrier(VISITORS), [], []
    visits = asyncio.gather(*(attend(number, address, ready, waits) for number in range(VISITORS)))
    while not visits.done():
        memory.append(psutil.Process(process.pid).memory_info().rss)
        await asyncio.wait([visits], timeout=0.5)
    return visits.result(), waits, max(memory)


def classroom():
    # These visitors hold no cookies, so this one server does without the forgery check.
    with server(
        STREAMLIT, STREAMLIT_SERVER_ENABLE_XSRF_PROTECTION="false", MULTIRANK_CACHE_MB="256"
    ) as running:
        outcomes, waits, memory = asyncio.run(lecture(*running))
    errors = sum(count for count, _ in outcomes)
    private = all(saw_only_own for _, saw_only_own in outcomes)
    yield Row(
        "30 visitors for a minute, half with an upload, each moving w or f every 2 to 6 s",
        f"median wait {seconds(np.median(waits))}, 95th percentile "
        f"{seconds(np.percentile(waits, 95))} over {len(waits)} moves; {errors} errors; "
        f"{memory / 2**30:.2f} GB with a 256 MB cache; "
        f"{'each saw only their own' if private else 'SOMEONE SAW OTHER'} names",
    )
