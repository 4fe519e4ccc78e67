#compdef gumsheet
# zsh completion for gumsheet. Where the program offers no word, zsh completes file names.
_gumsheet() {
    local -a offers
    offers=(${(f)"$(gumsheet complete-words -- "${(@)words[2,CURRENT]}" 2>/dev/null)"})
    if (( ${#offers} )); then
        offers=("${(@)offers/$'\t'/:}")
        _describe gumsheet offers
    else
        _files
    fi
}
if [[ $funcstack[1] == _gumsheet ]]; then
    _gumsheet "$@"
else
    compdef _gumsheet gumsheet
fi
