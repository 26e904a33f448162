moment='' subject='' here='' is_understood='' wanted_table=''
read_start
if read_call && find_here && make_stamp && read_subject; then
  is_understood=1 call_cwd=$cwd
  if load_table; then
    is_plain_call && drain && exit 0
    cwd=$call_cwd
  else
    wanted_table=$sources
  fi
  [ "$moment" != before-tool ] && has_note && drain && exit 0
elif [ "$role" = nudge ] && [ -z "$moment" ]; then
  # Between calls, the table is brought up to date with the config and with an upgraded package.
  cwd=$root
  find_here && make_stamp && wanted_table=$sources
fi
whole_payload 2>/dev/null | run_node
exit
