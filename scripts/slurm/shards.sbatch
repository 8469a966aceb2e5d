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

# A busy controller may refuse, so this asks until it succeeds. Slurm then sends SIGTERM.
requeue() {
    until scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"; do sleep 2; done
}
asking=''
# A trap can run between any two commands. So the request starts in a subshell, which leaves census
# as the only job of this shell, and as its $!.
trap 'was_signalled=yes; [ -n "$asking" ] || asking=$(requeue >&2 & echo $!)' USR1
trap 'kill $asking 2>/dev/null || true' EXIT
# Outlive census, so that it is not killed while it saves.
trap 'kill %% 2>/dev/null || true; wait; exit 1' TERM

for ((shard = SLURM_ARRAY_TASK_ID; shard < shards; shard += tasks)); do
    # In the background, because bash runs no trap while it waits for a command in the foreground.
    "$census" "${job[@]}" --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$shards" \
        --checkpoint "checkpoints/$shard.json" --out "shards/$shard.shard" &
    was_signalled=yes
    # A trap ends the wait, but census works on.
    while [ -n "$was_signalled" ]; do
        was_signalled='' status=0
        wait $! || status=$?
    done
    [ "$status" = 0 ] || exit "$status"
done
