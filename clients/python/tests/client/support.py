import json
import threading
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np

import feasibly

CHECKOUT = Path(__file__).resolve().parents[4]
EXAMPLES = CHECKOUT / "examples"


class Disc:
    """The least x + y in the unit disc. It records its points, and calls `before` with their number so far."""

    OPTIMUM = -np.sqrt(2)

    def __init__(self, before=lambda count: None):
        self.points = []
        self.before = before
        self.problem = feasibly.Problem(self.objective, [(-2, 2)] * 2, feasibly.Constraint(lambda x: x @ x, ub=1))

    def objective(self, x):
        self.before(len(self.points))
        self.points.append(tuple(x))
        return x.sum()

    def best(self):
        return min((point for point in self.points if np.dot(point, point) <= 1), key=sum)


def raising(error, after):
    def before(count):
        if count == after:
            raise error

    return before


def ask(url, method, path, body=None, headers=()):
    connection = HTTPConnection(urlsplit(url).netloc)
    connection.request(method, path, body, dict(headers))
    response = connection.getresponse()
    content = response.read()
    connection.close()
    return response.status, content


class Proxy(ThreadingHTTPServer):
    """Stands before the real server. `faults` gives, by a request's number, what happens to it.

    A fault is "lose request", "lose answer", "cut answer", or a status and its headers.
    """

    def __init__(self, target):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.target = target
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.faults = {}
        self.requests = []

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def deleted(self):
        """What the server now says of the last thing that was deleted."""
        path = [path for method, path in self.requests if method == "DELETE"][-1]
        status, content = ask(self.target, "GET", path)
        return status, json.loads(content)


class _Handler(BaseHTTPRequestHandler):
    def relay(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        fault = self.server.faults.get(len(self.server.requests))
        self.server.requests.append((self.command, self.path))
        if fault == "lose request":
            return
        if isinstance(fault, tuple):
            (status, headers), content = fault, b"<html>Not now</html>"
        else:
            (status, content), headers = ask(self.server.target, self.command, self.path, body, self.headers), {}
        if fault == "lose answer":
            return
        self.send_response(status)
        for name, value in {**headers, "Content-Length": len(content)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content[:10] if fault == "cut answer" else content)

    do_GET = do_POST = do_DELETE = relay

    def log_message(self, *_):
        pass
