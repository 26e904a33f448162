# Whether an absolute path is reached through no symlink, and lies in no other project.
is_ours() {
  folder=${1%/}
  while [ "$folder" ] && [ "$folder" != "$here" ]; do
    [ ! -h "$folder" ] && [ ! -f "$folder/.claude/hookctl.json" ] || return 1
    folder=${folder%/*}
  done
}

is_plain_path() {
  ! concerns_file "$moment:$1" && is_ours "$1"
}

# Any word may name a file. Sets $path.
is_plain_name() {
  case /$1/ in /~* | */../*) return 1 ;; esac
  case $1 in /*) path=$1 ;; *) path=$cwd/$1 ;; esac
  is_plain_path "$path" || return 1
  case $1 in *[*?]*) ;; *) return 0 ;; esac
  case $1 in *'**'* | *[*?]*/*[*?]*) return 1 ;; /*) folder='' ;; *) folder=$cwd/ ;; esac
  # With no separators, the word is not split, and only its glob is expanded.
  IFS=''
  # shellcheck disable=SC2086
  set -- "$folder"$1
  unset IFS
  [ $# -le 200 ] || return 1
  for match; do is_plain_path "$match" || return 1; done
}

is_plain_input() {
  case $1 in
    pattern | output_mode | type) ;;
    glob) ! concerns_file "$moment:$2" ;;
    file_path | path) subject=$2 && case $2 in *\\*) false ;; *) is_plain_name "$2" ;; esac ;;
    *) return 1 ;;
  esac
}

# A search that names no folder after its pattern takes in the current one.
note_searched() {
  if goes_deep "$program:$1"; then is_deep=1; fi
  case $1 in -*) return ;; esac
  case $previous in --* | -*[ABCDTdefgmt]) ;; *) operands=$((operands + 1)) ;; esac
  [ -d "$path" ] || return 0
  [ "$operands" -lt 2 ] || names_folder=1
  if holds_searched "$moment" "$path"; then finds_concern=1; fi
}

add_word() {
  [ "$has_word" ] || return 0
  if [ "$is_named" ]; then
    position=$((position + 1))
    is_plain_word "$program:$position:$word" && is_plain_name "$word" || return 1
    note_searched "$word"
  else
    program=${program:+$program }$word
    if is_plain_program "$moment:$program"; then is_named=1; else begins_program "$program" || return 1; fi
  fi
  previous=$word word='' has_word=''
}

start_command() {
  program='' is_named='' position=0 operands=0 is_deep='' names_folder='' finds_concern=''
}

# $1 is the operator that ends it.
end_command() {
  add_word && [ "$is_named" ] || return 1
  if [ "$is_deep" ]; then
    [ -z "$finds_concern" ] || return 1
    [ "$names_folder" ] || ! holds_searched "$moment" "$cwd" || return 1
  fi
  if [ "$program" = cd ]; then
    # Only here is it certain where the rest of the line runs.
    [ "$is_first$position$1" = '11&&' ] && [ -d "$path" ] && [ -z "${CDPATH-}" ] || return 1
    cwd=$path
  fi
  is_first=''
  start_command
}

# Adds the quoted text that $rest starts with to the word. $1 is the quote, as JSON has it.
take_quoted() {
  rest=${rest#"$1"}
  piece=${rest%%"$1"*}
  [ "$piece" != "$rest" ] || return 1
  case $1$piece in '\"'*[\$\`]* | '\"'*\\) return 1 ;; esac
  word=$word$piece has_word=1 rest=${rest#"$piece$1"}
}

# Whether a line, still in JSON's escapes, is only plain programs, words and operators. All else is a doubt.
is_plain_command() {
  rest=$1 word='' has_word='' previous='' is_first=1
  start_command
  while [ "$rest" ]; do
    case $rest in
      ' 2>&1' | ' 2>&1'[\ \|\;]*) rest=${rest#?????} ;;
      ' 2>/dev/null' | ' 2>/dev/null'[\ \|\;]*) rest=${rest#*null} ;;
      ' '*) rest=${rest#?} && add_word ;;
      '&&'*) rest=${rest#??} && end_command '&&' ;;
      '||'* | '\n'*) rest=${rest#??} && end_command '' ;;
      [\|\;]*) rest=${rest#?} && end_command '' ;;
      \'*) take_quoted \' ;;
      '\"'*) take_quoted '\"' ;;
      *)
        piece=${rest%%[!A-Za-z0-9_./:=@%+,~^*?-]*}
        word=$word$piece has_word=1 rest=${rest#"$piece"}
        [ "$piece" ]
        ;;
    esac || return 1
  done
  end_command ''
}

is_plain_call() {
  ! concerns_tool "$moment:$tool" && ! concerns_file "$moment:$cwd/" || return 1
  case $tool in
    Bash) is_plain_command "$subject" ;;
    Read) each_input is_plain_input && [ "$subject" ] ;;
    Grep | Glob) each_input is_plain_input ;;
    *) return 1 ;;
  esac
}
