# Bash completion for gnsspipe. It asks the command, so that it knows third-party plugins too.

# The names under one heading of --list, from the given column.
_gnsspipe_listed() {
  "$1" --list 2>/dev/null | awk -v heading="$2" -v column="${3:-1}" \
    '/^[A-Z]/ { inside = index($0, heading) == 1; next } inside && NF { print $column }'
}

_gnsspipe() {
  local command=$1 word=$2 previous=$3 choices name index
  case $previous in
    --plugin) choices=$(_gnsspipe_listed "$command" Plugins) ;;
    --sink) choices=$(_gnsspipe_listed "$command" Sinks) ;;
    --filter) choices=$(_gnsspipe_listed "$command" Filters) ;;
    --action) choices=$(_gnsspipe_listed "$command" Actions 2) ;;
    --help) choices="$(_gnsspipe_listed "$command" Plugins) $(_gnsspipe_listed "$command" Sinks)
                     $(_gnsspipe_listed "$command" Actions 2) $(_gnsspipe_listed "$command" Filters)
                     $(_gnsspipe_listed "$command" Dissector)" ;;
    --kind) choices="fix observation ephemeris almanac message" ;;
    --baud) choices="4800 9600 19200 38400 57600 115200 230400" ;;
    -O | --option)
      for ((index = 1; index < COMP_CWORD; index++)); do
        [[ ${COMP_WORDS[index]} =~ ^--(plugin|sink|action)$ ]] || continue
        name=${COMP_WORDS[index + 1]}
        choices+=" $("$command" --help "$name" 2>/dev/null | sed -n 's/^  -O \([^=]*=\).*/\1/p')"
      done
      compopt -o nospace 2>/dev/null ;;
    *) [[ $word == -* ]] && choices=$("$command" --help | grep -oE -e '--[a-z-]+') ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word" | sort -u)
}

complete -o default -F _gnsspipe gnsspipe
