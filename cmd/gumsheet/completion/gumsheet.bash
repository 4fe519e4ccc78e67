# bash completion for gumsheet. Where the program offers no word, bash completes file names.
_gumsheet() {
    local IFS=$'\n' line=${COMP_LINE:0:COMP_POINT} words
    IFS=$' \t' read -ra words <<<"$line"
    [[ $line == *[[:blank:]] ]] && words+=("")
    COMPREPLY=($(gumsheet complete-words -- "${words[@]:1}" 2>/dev/null | cut -f1))
}
complete -o default -o bashdefault -F _gumsheet gumsheet
