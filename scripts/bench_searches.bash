#!/usr/bin/env bash
# The section `searches` of scripts/bench, which sources this file: many requests to `construct`.

# random_types Q COUNT KIND [MOST]: the cycle lengths, ascending, of COUNT uniformly random permutations of Q
# points that are admissible for that KIND and have at most MOST cycles besides one fixed point. The KIND `any`
# admits them all.
random_types() {
    awk -v q="$1" -v count="$2" -v kind="$3" -v most="${4:-$1}" '
        # Park and Miller, so that every awk draws the same.
        function below(n) { state = state * 48271 % 2147483647; return int(state / 2147483647 * n) }
        BEGIN {
            state = 1000 * q + length(kind)
            while (count > 0) {
                # The cycle through the first point that is left has a uniform length.
                cycles = fixed = swaps = 0
                for (left = q; left > 0; left -= size) {
                    size = 1 + below(left)
                    for (i = ++cycles; i > 1 && lengths[i - 1] > size; i--) lengths[i] = lengths[i - 1]
                    lengths[i] = size; fixed += size == 1; swaps += size == 2
                }
                if (kind != "any" && swaps > 0 && (kind == "complete" || q % 2 == 0)) continue
                if (kind != "any" && fixed != 1 && (kind != "complete" || q % 2 == 0)) continue
                if (cycles - (fixed > 0) > most) continue
                for (i = 1; i <= cycles; i++) printf "%d%s", lengths[i], i < cycles ? " " : "\n"
                count--
            }
        }'
}

# attempt FILE COMMAND...: runs a search once, and notes its seconds, kilobytes and success in FILE. A proof
# that there is no such map settles a request too.
attempt() {
    local start=$EPOCHREALTIME settled=1
    env time -q -o memory -f %M timeout 60 "${@:2}" >output 2>errors </dev/null ||
        grep -q impossible errors || settled=0
    awk "BEGIN { print $EPOCHREALTIME - $start, $(tail -n 1 memory), $settled }" >>"$1"
}

# summary FILE: the share that was settled, the median and the worst time, and the peak memory.
summary() {
    sort -g "$1" | awk '{ t[NR] = $1; settled += $3; if ($2 > peak) peak = $2 }
        END { printf "%d of %d, median %.3f s, worst %.3f s | %d MB", settled, NR, t[int(NR / 2) + 1], t[NR], peak / 1000 }'
    rm "$1"
}

# types_row TARGET Q COUNT KIND [with-peer]
types_row() {
    local lengths options=() beside=' | | '
    [ "$4" = complete ] || options=(--orthomorphism)
    while read -ra lengths; do
        attempt ours "$CENSUS" construct --q "$2" --type "${lengths[*]}" "${options[@]}"
        [ -z "${5:-}" ] || attempt theirs ./reversal_search "$2" "${lengths[@]}"
    done < <(random_types "$2" "$3" "$4")
    [ -z "${5:-}" ] || beside="\`reversal_search\` | $(summary theirs)"
    echo "| \`construct --q $2\`, $4 | $(summary ours) | $beside | | $1 |"
}

# pairs_row TARGET Q COUNT [MOST]
pairs_row() {
    local own sum
    while IFS=, read -r own sum; do
        attempt ours "$CENSUS" construct --q "$2" --type "$own" --sum-type "$sum"
    done < <(paste -d, <(random_types "$2" "$3" complete "${4:-}") <(random_types "$2" "$3" orthomorphism "${4:-}"))
    echo "| \`construct --q $2 --sum-type\` | $(summary ours) | | | | | $1 |"
}

# group_row TARGET GROUP ORDER COUNT KIND: the types of the first COUNT random permutations that no obstacle rules out.
group_row() {
    local lengths options=() left=$4
    [ "$5" = complete ] || options=("--$5")
    while ((left > 0)) && read -ra lengths; do
        attempt one "$CENSUS" construct --group "$2" --type "${lengths[*]}" "${options[@]}"
        if ! grep -q impossible errors || grep -q exhaustive errors; then
            cat one >>ours
            left=$((left - 1))
        fi
        rm one
    done < <(random_types "$3" $((20 * $4)) any)
    echo "| \`construct --group $2\`, $5 | $(summary ours) | | | | | $1 |"
}

section_searches() {
    local q group kind
    gcc -O3 -w -march=native "${root:?}/scripts/baselines/reversal_search.c" -o reversal_search
    for q in 343 509 512 1024 2187; do
        types_row 'all, 0.1 s' "$q" 100 complete
        types_row 'all, 10 s' "$q" 100 orthomorphism
    done
    types_row 'all, 10 s, 100 MB' 59049 20 complete
    for q in 65521 65536; do
        types_row 'all, 10 s, 100 MB, the median ahead' "$q" 20 complete with-peer
    done
    for kind in complete orthomorphism; do
        for group in A5:60 Q256:256 S6:720 D1024:1024 'Q8xZ2^7:1024' Z1023:1023 Z65535:65535 'Z4xZ2^14:65536'; do
            group_row 'all, 10 s' "${group%:*}" "${group#*:}" 20 "$kind"
        done
    done
    for group in D32:32 Z49:49 Z61:61 Z8xZ8:64; do
        group_row '' "${group%:*}" "${group#*:}" 10 strong
    done
    for q in 16 17; do
        pairs_row 'all, 10 s' "$q" 100
    done
    for q in 32 81 127 243 251 256; do
        pairs_row 'all, 10 s' "$q" 30 3
    done
}
