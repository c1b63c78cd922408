#!/usr/bin/env bash
# Runs the filter over a large file with GNU parallel: parallel.sh FILE [FLAG]...
#
# The rows and the exit status are those of one process, for lines, SPMF, tables and FASTA. What
# parts.py cannot split is refused, with status 2. Line numbers in messages count within a part.
# BLOCK sets the size of a part.
set -euo pipefail

file=${1:?usage: parallel.sh FILE [FLAG]...}
shift
planned=$(python3 "$(dirname "$0")/parts.py" "$file" "$@")
read -r -a plan <<<"$planned"
preamble_lines=${plan[0]} format=${plan[1]}
filter=(scover-filter --threads 1 "${plan[@]:2}" "$@")

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
head -n "$preamble_lines" -- "$file" >"$work/preamble"
status=0
"${filter[@]}" <"$work/preamble" >"$work/rows" 2>"$work/messages" || status=$?
cat "$work/rows"
cat "$work/messages" >&2
((status < 2)) || exit "$status"

# Answers the part on standard input, without repeating the preamble's rows and errors.
# shellcheck disable=SC2317,SC2329 # GNU parallel calls it.
part() {
  set -o pipefail
  local rows errors filter input
  mapfile -d '' filter <"$work/command"
  rows=$(wc -c <"$work/rows")
  errors=$(grep -c '^scover-filter: -:[0-9]' "$work/messages")
  # In a pipe that stalls, the filter would decide from less than the preamble.
  input=$(mktemp "$work/part.XXXXXX")
  cat "$work/preamble" - >"$input" || return 2
  exec <"$input"
  rm "$input"
  {
    "${filter[@]}" --quiet 2>&3 | tail -c "+$((rows + 1))" >&4
  } 3>&1 | tail -n "+$((errors + 1))" >&2
} 4>&1
# The flags go through a file, as GNU parallel would replace any {} in them.
printf '%s\0' "${filter[@]}" >"$work/command"
export -f part
export work

starts=()
[[ $format != fasta ]] || starts=(--recstart '>')
failed=0
tail -n "+$((preamble_lines + 1))" -- "$file" |
  PARALLEL_SHELL=$BASH parallel --pipe --block "${BLOCK:-4M}" --recend '\n' "${starts[@]}" \
    --keep-order --joblog "$work/jobs" part || failed=1

# The worst status of any part; 2 if one was killed, or if parallel failed and no part did.
awk -F '\t' -v status="$status" -v failed="$failed" '
  NR > 1 { code = $8 || $7 > 1 ? 2 : $7; if (code > worst) worst = code }
  END { exit failed && !worst ? 2 : worst > status ? worst : status }' "$work/jobs"
