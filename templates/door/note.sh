# When Node judges a call, it also says whether any policy has work after it. If none has, the door leaves itself
# a note, and passes the hook that follows. A command may hold a secret, so the note has only its hash.
hash_subject() {
  # The search for a letter stops where it is found, so the common ones come first.
  letters=' etsrinacp-/.moldguh&fb"\vxwyk12|>03456789jqz_:;=,*$@()ETSRINACPMOLDGUHFBVXWYKJQZ!#%+<?[]^`{}~'
  rest=$subject hash=0
  while [ "$rest" ]; do
    piece=${rest#?}
    letter=${rest%"$piece"} rest=$piece
    piece=${letters%%"$letter"*}
    hash=$(((hash * 131 + ${#piece}) % 1000000000039))
  done
}

# Sets $note_file, of which there are only a few, and the $note that stands for this call.
name_note() {
  [ "$subject" ] && [ "$table_id" ] || return 1
  note_file=$state/note-$((${#subject} % 64))
  hash=$subject
  if [ "$tool" = Bash ] && [ "${#subject}" -le 160 ]; then
    hash_subject
  elif [ "$tool" = Bash ]; then
    field tool_use_id && hash=$string || return 1
  fi
  note="$tool ${#subject} $hash $table_id $cwd"
}

has_note() {
  name_note && [ -r "$note_file" ] || return 1
  IFS= read -r saved <"$note_file" && [ "$saved" = "$note" ]
}

# $1 is Node's word on what follows. The first line is overwritten, since emptying a file makes some disks wait.
leave_note() {
  [ "$is_understood$moment" = 1before-tool ] && name_note || return 0
  if [ "$1" = quiet ]; then
    printf '%s\n' "$note" 1<>"$note_file"
  elif [ -s "$note_file" ]; then
    printf '\n' 1<>"$note_file"
  fi
} 2>/dev/null
