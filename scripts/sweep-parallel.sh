#!/usr/bin/env bash
# Runs a sweep in shards under GNU parallel, and merges them into TABLE. Run it again to resume.
#
#     sweep-parallel.sh SHARDS TABLE FILE --vary RANGE [OPTION...] [-- MERGE-OPTION...]
#
# PGSYN names the command, and PARALLEL holds options for GNU parallel.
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

shards=() commands=()
for ((i = 1; i <= count; i++)); do
    shards+=("$folder/$i-of-$count.jsonl")
    words=("${sweep[@]}" --threads 1 --shard "$i/$count" -o "${shards[-1]}")
    commands+=("${words[*]@Q}")
done

# Whole commands go in as input, where braces in a name mean nothing to parallel. A shard that
# fails is left for the merge to name.
printf '%s\0' "${commands[@]}" | parallel --null || true
exec "${sweep[@]}" "${@:2}" -o "$table" --merge "${shards[@]}"
