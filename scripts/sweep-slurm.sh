#!/usr/bin/env bash
# Submits a sweep as a Slurm job array, and a job that then merges its shards into TABLE. Prints the
# merge's job id. Run it again to resume.
#
#     sweep-slurm.sh SHARDS TABLE FILE --vary RANGE [OPTION...] [-- MERGE-OPTION...]
#
# PGSYN names the command. SBATCH_PARTITION, SBATCH_TIMELIMIT and the like go to both jobs.
set -euo pipefail

if (($# < 4)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 SHARDS TABLE FILE --vary RANGE [OPTION...] [-- MERGE-OPTION...]" >&2
    exit 2
fi
count=$1 table=$2 folder=$2.shards
shift 2
sweep=("${PGSYN:-pgsyn}" sweep)
while (($# > 0)) && [[ $1 != -- ]]; do
    sweep+=("$1")
    shift
done
mkdir -p -- "$folder"

logs=${folder//%/%%} # Slurm reads a percent sign as a pattern
array=$(sbatch --parsable --job-name=pgsyn-sweep --array="1-$count" --output="$logs/%a.log" <<JOB
#!/usr/bin/env bash
exec ${sweep[*]@Q} --threads 1 --shard "\$SLURM_ARRAY_TASK_ID/$count" \
    -o ${folder@Q}/"\$SLURM_ARRAY_TASK_ID-of-$count.jsonl"
JOB
)

merge=("${sweep[@]}" "${@:2}" -o "$table" --merge)
for ((i = 1; i <= count; i++)); do
    merge+=("$folder/$i-of-$count.jsonl")
done

# After any end of the array, so that the merge names the shards that failed.
sbatch --parsable --job-name=pgsyn-merge --dependency="afterany:${array%%;*}" \
    --output="$logs/merge.log" <<JOB
#!/usr/bin/env bash
exec ${merge[*]@Q}
JOB
