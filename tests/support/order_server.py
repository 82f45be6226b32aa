"""A loopback server that takes orders, and a walk with something to order."""

import base64
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

from tests.support.shopping import Outing
from vrwalk.records.writer import Batch, RecordWriter

SIGNING_KEY = bytes(range(32))
SECRET = f"whsec_{base64.b64encode(SIGNING_KEY).decode()}"
BASKET = ("tofu/1", "fruit/2", "tofu/1", "tea/4", "tofu/3")


def shopped_walk(folder, bought=BASKET, put_back=("tea/4",), outing=None):
    trip = (outing or Outing()).trip
    events = [event for item in bought for event in trip.choose(1.0, item)]
    events += [event for item in put_back for event in trip.put_back(2.0, item)]
    writer = RecordWriter.create(folder, {"person": {"code": "A-07"}, "walker": None})
    writer.write(Batch(events=events))
    writer.close()
    return folder


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.requests.append((self.headers, body))
        answer = self.server.answers.pop(0) if self.server.answers else 201
        if callable(answer):
            answer(self)
            return
        self.send_response(answer)
        self.send_header("Location", self.server.url)
        self.end_headers()

    def do_GET(self):
        self.server.requests.append((self.headers, b""))
        self.send_response(200)
        self.end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def order_server(*answers):
    """Gives each of `answers` in turn, a status or a function of the request, and then 201."""
    with HTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.requests, server.answers = [], list(answers)
        server.url = f"http://127.0.0.1:{server.server_port}/orders"
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()


def site_file(folder, url, attempts=1):
    path = folder / "orders.toml"
    text = f'url = "{url}"\nsecret = "{SECRET}"\nattempts = {attempts}\n'
    path.write_text(text, encoding="utf-8")
    return path
