#!/bin/sh
#SBATCH --job-name=merge
#SBATCH --mem-per-cpu=@MEMORY@M
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=logs/merge-%j.log
# Joins the shards. It runs no student's code, so `sh merge.sbatch` does as well on any machine.
# The quoted words are the user's own, whatever they look like:
# shellcheck disable=SC1003,SC1112,SC2016,SC2088
set -eu
job=@JOB@
cd @HERE@
exec "$job/grader" merge "$job/shards" --out=@MARKED@ @FLAGS@
