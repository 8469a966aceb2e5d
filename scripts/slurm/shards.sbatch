#!/usr/bin/env bash
#SBATCH --job-name=census
#SBATCH --signal=B:USR1@60
# One task of the array that scripts/slurm/submit starts: it does every TASKS-th shard.
#
#   shards.sbatch CENSUS SHARDS TASKS CENSUS_ARGUMENT...
#
# Each shard has a checkpoint, so a task that is requeued, preempted or loses its node goes on where
# it was. A minute before its time limit, the task requeues itself.
set -euo pipefail
census=$1 shards=$2 tasks=$3 job=("${@:4}")

requeue() {
    scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
    # Slurm now sends SIGTERM, on which census saves its state.
    wait
    exit 1
}
trap requeue USR1
# Outlive census, so that it is not killed while it saves.
trap 'wait; exit 1' TERM

for ((shard = SLURM_ARRAY_TASK_ID; shard < shards; shard += tasks)); do
    # In the background, because bash runs no trap while it waits for a command in the foreground.
    "$census" "${job[@]}" --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$shards" \
        --checkpoint "checkpoints/$shard.json" --out "shards/$shard.shard" &
    wait $!
done
