#!/usr/bin/env bash
# Makes a git repository in the folder that is named, with the checkout's files as they are, committed or not.
# Further arguments name empty files to add to it.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
git init --quiet --bare "$1"
git=(git -C "$checkout" --git-dir "$1" --work-tree . -c core.compression=0 -c user.name=check -c user.email=)
"${git[@]}" add --all
for file in "${@:2}"; do
  "${git[@]}" update-index --add --cacheinfo "100644,$("${git[@]}" hash-object -w --stdin </dev/null),$file"
done
"${git[@]}" commit --quiet --no-verify --no-gpg-sign --message "The files as they are"
