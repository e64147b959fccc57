#!/bin/sh
#SBATCH --job-name=grade
#SBATCH --array=1-@SHARDS@
#SBATCH --cpus-per-task=@CORES@
#SBATCH --mem-per-cpu=@MEMORY@M
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=logs/grade-%A-%a.log
# Grades one shard. A task that is requeued finds what it had finished in the cache.
# The quoted words are the user's own, whatever they look like:
# shellcheck disable=SC1003,SC1112,SC2016,SC2088
set -eu
job=@JOB@
cd @HERE@
echo "shard $SLURM_ARRAY_TASK_ID/@SHARDS@, restarted ${SLURM_RESTART_COUNT:-0} times"
exec "$job/grader" grade --shard "$SLURM_ARRAY_TASK_ID/@SHARDS@" --out "$job/shards" \
    --assignment "$job/assignment" --jobs "${SLURM_CPUS_PER_TASK:-@CORES@}" --sandbox @SANDBOX@ \
    @FLAGS@ -- @CLASS@
