"""Runs real SciPy or pymoo with a technique on each printed model, as the benchmark does, and prints its best point."""

import json
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "bench" / "peers"))

from serve import run  # noqa: E402

json.dump([run(request) for request in json.load(sys.stdin)], sys.stdout)
