# What may pass is in a table that hookctl generates. It holds for one $stamp: the very text of the config files.
stamp_file() {
  sources=$sources$1$newline
  [ -e "$1" ] || return 0
  [ -f "$1" ] && [ -r "$1" ] || return 1
  stamp=$stamp${1##*/}$newline
  while IFS= read -r line || [ "$line" ]; do stamp=$stamp$line$newline; done <"$1"
}

stamp_folder() {
  stamp_file "$1/.claude/hookctl.json" && stamp_file "$1/.claude/hookctl.local.json"
}

# A worktree may take settings from the same folder in its main checkout.
stamp_project() {
  stamp_folder "$1" || return 1
  top=$1
  until [ -e "$top/.git" ] || [ "$top" = "${top%/*}" ]; do top=${top%/*}; done
  [ -f "$top/.git" ] || return 0
  read -r line <"$top/.git"
  line=${line#gitdir: }
  case $line in
    /*/worktrees/*) line=${line%/worktrees/*} ;;
    */worktrees/*) line=$top/${line%/worktrees/*} ;;
    *) return 0 ;;
  esac
  stamp_folder "${line%/.git}${1#"$top"}"
}

# Sets $here to the project that the agent's shell is in, which may not be the one that it was started in.
find_here() {
  case $root in /*) ;; *) return 1 ;; esac
  case $cwd/ in *\\* | */../*) return 1 ;; /*) ;; *) return 1 ;; esac
  here=$cwd
  until [ -f "$here/.claude/hookctl.json" ]; do
    [ ! -h "$here" ] || return 1
    here=${here%/*}
    [ "$here" ] || { here=$root && break; }
  done
}

make_stamp() {
  stamp=$version$newline sources=''
  stamp_project "$root" || return 1
  [ "$here" = "$root" ] || stamp_project "$here" || return 1
  case ${XDG_CONFIG_HOME-} in
    /*) stamp_file "$XDG_CONFIG_HOME/hookctl/config.json" ;;
    *) stamp_file "$home/.config/hookctl/config.json" ;;
  esac
}

# `command` keeps a damaged table from ending the shell.
try_table() {
  table_stamp='' table_id=''
  # shellcheck disable=SC1090
  [ -f "$1" ] && command . "$1" </dev/null >/dev/null 2>&1 && [ "$table_stamp" = "$stamp" ]
}

# The table that `init` wrote serves until the config changes. Node writes the later ones.
load_table() {
  try_table "$state/tables$here/table" || try_table "$runtime/door.table" || { table_id='' && return 1; }
}
