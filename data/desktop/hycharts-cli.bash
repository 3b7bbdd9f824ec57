# shellcheck shell=bash
# Bash completion. Commands, flags and their words come from the program's own help.

_hycharts_cli() {
  local program=$1 word=$2 flag=$3 words

  # Bash makes a word of the "=" in --flag=value.
  [[ $flag == = ]] && flag=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $word == = ]] && word=

  if ((COMP_CWORD == 1)); then
    words="--help --version $("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')"
  else
    words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
    if [[ $word == -* ]]; then
      words=$(sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p' <<<"$words")
    elif [[ $flag == --to ]]; then
      words=$(sed -n 's/^  \([a-z]*\)  *\..*/\1/p' <<<"$words")
    else
      words=$(grep -F -- "  $flag=" <<<"$words" | grep -oE '[a-z]+(\|[a-z]+)+' | tr '|' ' ')
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _hycharts_cli hycharts-cli
