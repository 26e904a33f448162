is_cure() {
  printf '%s\n' "$start" | standard grep -Ev '{{veto}}' | standard grep -Eq '{{cure}}'
}

# hookctl cannot decide. $1 gives the cause and the cure, and is fit for a JSON string.
stuck() {
  [ "$is_whole" ] || start=$start$(standard cat)
  # A question would be a yes to Cursor, and to the agents that the wiring names.
  case $start in *'{{cursor}}'*) words="$words --agent=cursor" ;; esac
  case "$role: $words" in
    gate:*' --agent'*) is_cure || { printf '%s\n' "$1" >&2 && exit 2; } ;;
    gate:*) is_cure || printf '{{question}}\n' "$1" ;;
    nudge:*) case $start in *'"UserPromptSubmit"'*) printf '{"systemMessage":"%s"}\n' "$1" ;; esac ;;
  esac
  exit 0
}

# Node is new enough, and gave no answer.
explain_crash() {
  if standard grep -qs '^<<<<<<< ' "$root/package.json"; then
    stuck 'hookctl cannot check calls, because package.json has conflict markers: resolve them, or run `git merge --abort`.'
  elif [ "${NODE_OPTIONS-}" ] && NODE_OPTIONS='' "$1" "$runtime/hookctl.cjs" --version </dev/null >/dev/null 2>&1; then
    stuck 'hookctl cannot check calls, because Node cannot run it with this NODE_OPTIONS: correct that variable and restart the agent.'
  fi
  stuck 'hookctl cannot check calls, because its files are missing or damaged: run `git checkout HEAD -- .claude/hookctl`, or `hookctl init`.'
}
