"""Gets advice for a black box through an ask-and-tell session, with the standard library alone.

    python3 examples/session_client.py http://127.0.0.1:3000
"""

import json
import os
import sys
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from simulator import simulate

server = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:3000"


def post(path, body):
    headers = {"Content-Type": "application/json", "X-API-Key": os.environ.get("FEASIBLY_API_KEY", "")}
    try:
        with urlopen(Request(server + path, json.dumps(body).encode(), headers)) as response:
            return json.load(response)
    except HTTPError as error:
        sys.exit(json.load(error)["detail"])


box = json.loads(Path(__file__).with_name("black-box.json").read_text())
session = post("/v1/sessions", {**box, "techniques": "all"})
while "recommendation" not in session:
    # A batch's points are independent, so a pool could evaluate them in parallel. None marks a failure.
    results = [simulate(point) for point in session["points"]]
    session = post(f"/v1/sessions/{session['id']}/tell", {"batch": session["batch"], "results": results})

advice = session["recommendation"]
print(f"Use {advice['technique']}. {advice['summary']}")
