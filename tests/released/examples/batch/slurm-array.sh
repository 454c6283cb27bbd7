#!/usr/bin/env bash
# One shard of a check for each task of a Slurm job array. Number the array from 1:
#
#   sbatch --wait --array=1-8 examples/batch/slurm-array.sh abtr-db --agents 4 --instances 100000
#   checker merge shard-*.json
#
# A task that is requeued carries on where it was. Set SHARDS to submit only some tasks again.
#SBATCH --job-name=discsp
#SBATCH --requeue
set -euo pipefail

shard=$SLURM_ARRAY_TASK_ID
status=0
checker check "$@" --shard "$shard/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" --resume "shard-$shard.progress" --json \
    >"shard-$shard.tmp" || status=$?

# A violation, or a limit, is a result for the merge to judge. Anything else is a failed task.
[[ $status == [013] ]] || exit "$status"
mv "shard-$shard.tmp" "shard-$shard.json"
