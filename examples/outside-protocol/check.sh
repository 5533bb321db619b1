#!/usr/bin/env bash
# Checks the protocol, and fails if it is slower than at an earlier commit. Run it at the top of this project's repository:
#   ./check.sh ~/baton/run.sh HEAD~1 [flags for conform]
set -euo pipefail
baton=${1:?give the path of run.sh in a checkout of Baton}
base=${2:?give the commit to compare with}
shift 2

protocol=one-lock
jar=target/one-lock.jar
# Simulated points are exact, so a noisy CI machine cannot move them.
points=(--machine=epyc-9754 --threads=2,32 --backoff=adaptive --workload=ycsb --rows=10000 --warmup=5ms --duration=5ms)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mvn -B package
"$baton" conform --plugin="$jar" --protocol="$protocol" "$@"

git archive "$base" | tar -x -C "$work"
(cd "$work" && mvn -B -q -Dmaven.test.skip package)
"$baton" sweep --plugin="$work/$jar" --protocol="$protocol" "${points[@]}" --out="$work/base.jsonl" >/dev/null
"$baton" sweep --plugin="$jar" --protocol="$protocol" "${points[@]}" --out="$work/new.jsonl" >/dev/null
"$baton" gate --baseline="$work/base.jsonl" --candidate="$work/new.jsonl" \
    ${GITHUB_STEP_SUMMARY:+--markdown="$GITHUB_STEP_SUMMARY"}
