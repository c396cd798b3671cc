#!/usr/bin/env bash
# Installs the Python package into a fresh virtual environment, and uses it with the built command.
# By default from clients/python; or from what the first argument names, such as a git URL.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PYTHONPATH FEASIBLY_URL
cd "$work"

# A copy, since setuptools builds inside the folder, and would pack what an earlier build left there.
mkdir source && cp -r "$checkout"/clients/python/{pyproject.toml,README.md,LICENSE,src} source
# NumPy and setuptools come from the system, so that no package index is needed.
"${PYTHON:-/usr/bin/python3}" -m venv --system-site-packages venv
venv/bin/pip install --quiet --no-index --no-build-isolation "${1:-./source}"
rm -r source

cat >use.py <<'EOF'
import sys

sys.modules.update(dict.fromkeys(["scipy", "pymoo"]))  # NumPy must be enough.

import feasibly

assert feasibly.__file__.startswith(sys.prefix)
problem = feasibly.Problem(lambda x: x.sum(), [(-2, 2)] * 2, feasibly.Constraint(lambda x: x @ x, ub=1))
advice = feasibly.recommend(problem, budget=1000)
solution = feasibly.solve(problem, budget=500, technique=advice)
assert solution.feasible and abs(solution.objective + 2**0.5) < 1e-3, solution
EOF
ln -s "$checkout/dist/src/cli/main.js" main.js
FEASIBLY_COMMAND="node main.js" venv/bin/python use.py
test -e venv/lib/python*/site-packages/feasibly/py.typed
echo "The installed Python package works."
