"""A stand-in for a simulation: the metal in a can that holds 330 ml and is not too slender.

    feasibly recommend examples/black-box.json --command "python3 examples/simulator.py"
"""

import json
import math
import sys


def simulate(point):
    radius, height = point
    return {
        "objective": 2 * math.pi * radius * (radius + height),
        "inequalities": [height - 4 * radius],
        "equalities": [math.pi * radius**2 * height - 330],
    }


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(simulate(json.loads(line))), flush=True)
