# The front door: it passes calls that plainly concern no policy, and finds Node for the rest.
# The wiring sources it with the hook's words as arguments and the project's folder in $d.
[ -z "${ZSH_VERSION-}" ] || emulate sh
case $0 in
  /*.claude/hookctl/door) root=${0%/.claude/hookctl/door} ;;
  *.claude/hookctl/door) root=$PWD/$0 && root=${root%/.claude/hookctl/door} ;;
  *) root=${d-} ;;
esac
root=${root%/}

version='{{version}}'
runtime=$root/.claude/hookctl
role=${1-}
words=$*
newline='
'
user_locale=${LC_ALL-}
LC_ALL=C
home=${HOME:-${USERPROFILE-}}
state=$home/.local/state
case ${LOCALAPPDATA-} in /* | ?:*) state=$LOCALAPPDATA ;; esac
case ${XDG_STATE_HOME-} in /*) state=$XDG_STATE_HOME ;; esac
state=${HOOKCTL_STATE_DIR:-$state/hookctl}/door

# The system's own tools, whatever is on the hook's PATH.
standard_path=/usr/bin:/bin:${PATH-}
standard() {
  PATH=$standard_path "$@"
}
