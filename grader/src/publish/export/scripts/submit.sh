#!/bin/sh
# Queues the array and its merge. Arguments go to sbatch for both: --partition=short --time=30
set -eu
cd -- "$(dirname -- "$0")"
mkdir -p logs shards
# A shard of the last run must not stand in for a task that fails now. The cache stays.
rm -f shards/shard-*.json
array=$(sbatch --parsable "$@" grade.sbatch)
array=${array%%;*}
# After any ending, so that the merge names a failed task's shard and does not wait for ever.
merge=$(sbatch --parsable "$@" --dependency="afterany:$array" merge.sbatch)
echo "array $array"
echo "merge ${merge%%;*}"
