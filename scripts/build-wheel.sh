#!/usr/bin/env bash
# Builds the Python package's wheel, with the engine in it, into clients/python/dist or the folder that is named.
# pip, setuptools and wheel come from the Python that runs it, so that no package index is needed.
set -euo pipefail
package=$(cd "$(dirname "$0")/../clients/python" && pwd)
python=${PYTHON:-$(command -v /usr/bin/python3 || echo python3)}
"$python" -m pip wheel --quiet --no-deps --no-index --no-build-isolation --wheel-dir "${1:-$package/dist}" "$package"
ls "${1:-$package/dist}"/feasibly-*.whl
