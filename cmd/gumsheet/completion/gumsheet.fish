# fish completion for gumsheet. Where the program offers no word, fish completes file names.
function __gumsheet_offers
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -g __gumsheet_words (gumsheet complete-words -- $words[2..-1] "$current" 2>/dev/null)
    set -q __gumsheet_words[1]
end
complete -c gumsheet -f -n __gumsheet_offers -a '$__gumsheet_words'
