# Reading costs time, so it is done only for a call that could pass. Windows has paths that the door does not know.
could_pass() {
  case $role in gate | nudge) ;; *) return 1 ;; esac
  # Of the agents that the wiring names, only Codex sends a command in Claude Code's shape.
  case $words in *' --agent=codex') ;; *' --agent'*) return 1 ;; esac
  case " $between_calls ${OSTYPE-}" in *' yes '* | *' msys' | *' cygwin') return 1 ;; esac
}

start='' more='' is_whole='' moment='' tool='' subject='' here='' is_understood='' wanted_table='' table_id=''
between_calls=${between_calls-}
if could_pass && read_start && read_call && find_here && make_stamp && read_subject; then
  is_understood=1 call_cwd=$cwd
  if load_table; then
    is_plain_call && pass
    cwd=$call_cwd
  else
    wanted_table=$sources
  fi
  [ "$moment" != before-tool ] && has_note && pass
elif [ "$role$between_calls" = nudgeyes ]; then
  # A new session brings the table up to date with an upgraded package.
  cwd=$root
  find_here && make_stamp && wanted_table=$sources
fi
