#!/usr/bin/env bash
# Installs the package in a folder outside the checkout, and uses its command, server, library and types.
# By default it first installs the command globally from git, under a prefix of its own. npm packs the project to do
# that, so the same build serves as the package. Otherwise the package is what the first argument names.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'kill ${server:-} 2>/dev/null || true; rm -rf "$work"' EXIT
unset DATABASE_URL
export XDG_DATA_HOME="$work/data"

package=${1:-"$work/feasibly.tgz"}
if [ $# = 0 ]; then
  # What a deleted source leaves behind must not be packed.
  "$checkout/scripts/snapshot.sh" "$work/repository" dist/src/deleted.js
  npm install --global --prefix "$work/prefix" --no-audit --no-fund --prefer-offline --loglevel error \
    "git+file://$work/repository"
  "$work/prefix/bin/feasibly" recommend "$checkout/examples/spring.yaml" --trial-budget 0 | grep '^Use '
  "$work/prefix/bin/feasibly" models | grep active
  tar --create --gzip --file "$package" --directory "$work/prefix/lib/node_modules" \
    --exclude feasibly/node_modules feasibly
fi

mkdir "$work/app" && cd "$work/app"
echo '{ "private": true, "type": "module" }' >package.json
npm install --no-audit --no-fund --prefer-offline --loglevel error "$package"
test ! -e node_modules/feasibly/dist/src/deleted.js

node_modules/.bin/feasibly recommend "$checkout/examples/spring.yaml" | grep '^Use '

cat >use.ts <<'EOF'
import { classify, compare, fitC45, recommend, type Recommendation } from "feasibly";

const variables = [{ name: "x", lower: 0, upper: 1 }];
const advice: Recommendation = await recommend({ variables, evaluate: ([x]) => ({ objective: x, inequalities: [0.5 - x] }) });
const { results } = await compare({ problem: { variables, minimize: "x", constraints: ["x >= 0.5"] }, runs: 1 });
const tree = fitC45({ features: ["a"], rows: [[0], [0], [1], [1]], labels: ["no", "no", "yes", "yes"] });
if (results.length !== advice.ranking.length || classify(tree, [1]) !== "yes") throw new Error("wrong answers");
// @ts-expect-error The types are real ones, not any.
export const wrong: number = advice.technique;
EOF
"$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
node use.js

HOST=127.0.0.1 PORT=0 node_modules/.bin/feasibly serve >server.log &
server=$!
for _ in $(seq 120); do grep -q 'listening on' server.log && break || sleep 0.5; done
url=$(grep -o 'http://[0-9.:]*' server.log | head -n 1)
node --input-type=module - "$url" <<'EOF'
for (const path of ["/", "/assets/app.js", "/docs", "/manual", "/python", "/openapi.yaml", "/v1/benchmarks/C01-2D"]) {
  const { status } = await fetch(process.argv[2] + path);
  if (status !== 200) throw new Error(`${path} gave ${status}`);
}
EOF
[ "$(uname)" != Linux ] || test -s "$XDG_DATA_HOME/feasibly/feasibly.db"

"$checkout/scripts/check-python-package.sh" "$PWD/node_modules/feasibly/clients/python"
echo "The installed package works."
