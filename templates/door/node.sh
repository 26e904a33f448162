is_new_enough() {
  case $(NODE_OPTIONS='' "$1" --version 2>/dev/null </dev/null) in *v[2-9][0-9].* | *v[1-9][0-9][0-9].*) ;; *) return 1 ;; esac
}

# $1 is a word on the answer, a colon and the answer.
respond() {
  verdict=${1%%:*} answer=${1#*:}
  leave_note "$verdict"
  case $verdict in
    stuck) stuck "$answer" ;;
    block) printf '%s\n' "$answer" >&2 && exit 2 ;;
  esac
  [ -z "$answer" ] || printf '%s\n' "$answer"
  exit 0
}

# What has been read of the payload goes on standard input if it is all, and on descriptor 3 if not.
# shellcheck disable=SC2086
become_node() {
  LC_ALL=$user_locale
  # The programs that hookctl starts need this Node too.
  [ "$1" = "$first_node" ] || export PATH="${1%/*}:${PATH-}"
  is_split=${start:+yes}
  [ -z "$is_whole" ] || is_split=''
  export HOOKCTL_DOOR="$version$newline$root$newline$here$newline$tool$newline$is_split$newline$wanted_table"
  # A hook is too short to gain from more threads.
  set -- "$1" --v8-pool-size=1 "$runtime/hookctl.cjs" $words
  [ "$start" ] || exec "$@" 2>&1
  [ "$is_split" ] || exec "$@" 2>&1 <<END
$start
END
  exec "$@" 2>&1 3<<END
$start
END
}

# Comes back only if $1 is no Node that will do. One that is too old has read nothing, so the next can be tried.
try_node() {
  [ -f "$1" ] && [ -x "$1" ] || return 0
  case $1 in */node*/v1[0-9].[0-9]*/* | */node*/1[0-9].[0-9]*/*) return 0 ;; esac
  output=$(become_node "$1")
  # A shim that starts Node as a child may not hand descriptor 3 on.
  case $output in *'{{mark}}resend:'*)
    output=$({ printf %s "$start" && standard cat; } | { start='' && become_node "$1"; })
    ;;
  esac
  # The mark tells the answer from whatever else was printed, which would void it.
  case $output in *'{{mark}}'*)
    output=${output#*'{{mark}}'}
    respond "${output%%"$newline"*}"
    ;;
  esac
  is_new_enough "$1" || return 0
  explain_crash "$1"
}

try_each() {
  for candidate; do try_node "$candidate"; done
}

run_node() {
  first_node='' folders=${PATH-}:
  while [ "$folders" ]; do
    node=${folders%%:*}/node folders=${folders#*:}
    [ "$first_node" ] || [ ! -x "$node" ] || first_node=$node
    try_node "$node"
  done
  data=${XDG_DATA_HOME:-$home/.local/share}
  for nvm in "${NVM_DIR:-$home/.nvm}" "${XDG_CONFIG_HOME:-$home/.config}/nvm"; do
    try_each "$nvm"/versions/node/*/bin/node
  done
  try_each "$data"/nvm/v*/bin/node
  for fnm in "${FNM_DIR:-$data/fnm}" "$home/.fnm" "$home/Library/Application Support/fnm"; do
    try_each "$fnm"/node-versions/*/installation/bin/node
  done
  volta=${VOLTA_HOME:-$home/.volta} asdf=${ASDF_DATA_DIR:-$home/.asdf} mise=${MISE_DATA_DIR:-$data/mise}
  try_each "$volta"/tools/image/node/*/bin/node "$asdf"/installs/nodejs/*/bin/node "$mise"/installs/node/*/bin/node
  try_each "$volta/bin/node" "$asdf/shims/node" "$mise/shims/node"
  for brew in ${HOMEBREW_PREFIX:+"$HOMEBREW_PREFIX"} /opt/homebrew /home/linuxbrew/.linuxbrew "$home/.linuxbrew"; do
    try_each "$brew/bin/node" "$brew"/opt/node*/bin/node
  done
  try_each /usr/local/opt/node*/bin/node
  stuck 'hookctl cannot check calls, because it finds no Node 20 or later: install one, such as with `nvm install 22` or `brew install node`.'
}

run_node
