# Reads only the payload's start, so that its size costs nothing. Sets $start, and $is_whole if no more follows.
# shellcheck disable=SC3045
read_start() {
  if [ "${ZSH_VERSION-}" ]; then (exit 2); else IFS= read -r -n 2048 start 2>/dev/null; fi
  case $? in
    0) IFS= read -r -n 1 more || is_whole=1 ;;
    1) is_whole=1 ;;
    *)
      # Dash's read takes no limit, and would go through a large payload byte by byte.
      # After a call it is more useful to reach the end.
      size=2048
      [ "$role" = gate ] || size=32768
      start=$(PATH=$standard_path && export LC_ALL && exec dd bs="$size" count=1 2>/dev/null)
      case $start in *'}') [ "${#start}" -ge $((size - 1)) ] || IFS= read -r more || is_whole=1 ;; esac
      ;;
  esac 2>/dev/null
  start=$start$more
}

# An agent reports a hook that leaves its input unread.
pass() {
  [ -z "$is_whole" ] || exit 0
  PATH=$standard_path
  exec cat >/dev/null
}

# Moves the JSON string that $json starts with to $string, with its escapes as they are.
take_string() {
  json=${json# }
  case $json in '"'*) json=${json#?} ;; *) return 1 ;; esac
  string=''
  while :; do
    piece=${json%%[\\\"]*}
    [ $((${#string} + ${#piece})) -le 2048 ] || return 1
    json=${json#"$piece"}
    case $json in
      '"'*) string=$string$piece json=${json#?} && return ;;
      '\"'*) string=$string$piece'\"' ;;
      \\\\*) string=$string$piece\\\\ ;;
      '\n'*) string=$string$piece'\n' ;;
      *) return 1 ;;
    esac
    json=${json#??}
  done
}

# Sets $json to what follows the first key named $1 in the text $2.
find_key() {
  piece=${2%%\""$1"\":*}
  [ "${#piece}" -lt "${#2}" ] && [ "${#piece}" -le 2048 ] && json=${2#"$piece\"$1\":"}
}

# Sets $string to the value of a key that stands beside tool_input.
field() {
  find_key "$1" "$envelope" && take_string
}

# Each step copies its text, so a long file or output is cut off first.
cut_envelope() {
  envelope=$start
  [ "${#start}" -gt 4096 ] || return 0
  for key in content old_string tool_response; do
    case $envelope in *,\"$key\":*) envelope=${envelope%%,\""$key"\":*} ;; esac
  done
}

# Sets $moment, $tool and $cwd, for a tool call in Claude Code's shape.
read_call() {
  case $start in '{"'*) ;; *) return 1 ;; esac
  cut_envelope
  field tool_name || return 1
  case $string in Bash | Read | Grep | Glob | Edit | Write) tool=$string ;; *) return 1 ;; esac
  field hook_event_name || return 1
  case $role:$string in
    gate:PreToolUse) moment='before-tool' ;;
    nudge:PostToolUse) moment='after-tool' ;;
    nudge:PostToolUseFailure) moment='tool-failed' ;;
    *) return 1 ;;
  esac
  field cwd && cwd=$string
}

# Calls $1 with each key of tool_input that has a string, and that string. Fails on anything nested or cut off.
each_input() {
  find_key tool_input "$envelope" || return 1
  json=${json# }
  case $json in '{'*) ;; *) return 1 ;; esac
  while json=${json#?} && take_string; do
    key=$string json=${json#:}
    if take_string; then
      "$1" "$key" "$string" || return 1
    else
      piece=${json%%[,\}]*}
      case $piece in true | false) ;; '' | *[!0-9]*) return 1 ;; esac
      json=${json#"$piece"}
    fi
    case $json in '}'*) return 0 ;; ,*) ;; *) return 1 ;; esac
  done
  return 1
}

keep_command() {
  case $1 in
    command) subject=$2 ;;
    description) ;;
    *) return 1 ;;
  esac
}

# Sets $subject to the command or the edited file.
read_subject() {
  subject=''
  case $tool in
    Bash) each_input keep_command && [ "$subject" ] ;;
    Edit | Write) field file_path && subject=$string ;;
  esac
}
