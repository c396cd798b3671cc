#!/usr/bin/env bash
# Installs the Python package in fresh virtual environments outside the checkout, and uses its engine there.
# By default from the wheel, from the folder and from a git URL; or from what the arguments name.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'kill ${from_git:-} 2>/dev/null || true; rm -rf "$work"' EXIT
unset PYTHONPATH "${!FEASIBLY_@}"
cd "$work"

cat >use.py <<'PYTHON'
import sys
from pathlib import Path

sys.modules.update(dict.fromkeys(["scipy", "pymoo"]))  # NumPy must be enough.

import feasibly

package = Path(feasibly.__file__).parent
assert package.is_relative_to(sys.prefix) and (package / "py.typed").exists()
assert "HiGHS" in (package / "_engine" / "THIRD-PARTY-NOTICES.txt").read_text(encoding="utf-8")
assert not list(package.rglob("measurements*"))
problem = feasibly.Problem(lambda x: x.sum(), [(-2, 2)] * 2, feasibly.Constraint(lambda x: x @ x, ub=1))
advice = feasibly.recommend(problem, budget=1000)
solution = feasibly.solve(problem, budget=500, technique=advice)
assert solution.feasible and abs(solution.objective + 2**0.5) < 1e-3, solution
assert feasibly.solve("linear.yaml").raw["method"]["provedOptimal"]
PYTHON
printf 'variables: [{name: x, lower: 0, upper: 9}]\nminimize: x\nconstraints: [2 * x >= 3]\n' >linear.yaml
mkdir only-node && ln -s "$(node -p process.execPath)" only-node/node

# pip, setuptools and NumPy come from the system, so that no package index is needed.
check() {
  "${PYTHON:-/usr/bin/python3}" -m venv --system-site-packages --without-pip "$1"
  "$1/bin/python" -m pip install --quiet --no-index --no-build-isolation --no-compile "$2"
  PATH="$work/only-node" "$1/bin/python" use.py
  echo "The Python package works when it is installed from $2."
}
fingerprint() { (cd "$1"/lib/python*/site-packages/feasibly/_engine && cksum ./*); }

if [ $# != 0 ]; then
  for source in "$@"; do check "$(mktemp -d -p .)" "$source"; done
  exit
fi

# This fetches the tools and builds the engine from nothing, so it runs beside the rest.
"$checkout/scripts/snapshot.sh" "$work/repository"
check git "git+file://$work/repository#subdirectory=clients/python" &
from_git=$!

wheel=$("$checkout/scripts/build-wheel.sh" "$work/wheels")
test "$(wc -c <"$wheel")" -lt 20000000
check wheel "$wheel"
check folder "$checkout/clients/python"

# Without npm a clone cannot be built, and must name a way out that works.
git clone --quiet repository clone
build_clone() {
  PATH="$work/only-node" folder/bin/python -m pip wheel --quiet --no-deps --no-index --no-build-isolation \
    ./clone/clients/python
}
if build_clone >refusal.log 2>&1; then exit 1; fi
grep --quiet "npm is not on the PATH. Install Node" refusal.log
FEASIBLY_WITHOUT_ENGINE=1 build_clone

wait "$from_git"
from_git=
diff <(fingerprint wheel) <(fingerprint folder)
diff <(fingerprint wheel) <(fingerprint git)
echo "All three hold the same engine."
