package serve

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode"
)

const (
	ledgerName             = "gumsheet-ledger.xlsx"
	maxFolders, maxLetters = 16, 160
)

// safePath makes a name that stays inside the folder into which a zip is unpacked, on Windows too.
func safePath(name string) string {
	var parts []string
	for part := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == '/' || r == '\\' }) {
		letters := []rune(strings.TrimRight(strings.Map(harmless, part), ". "))
		if len(letters) > maxLetters { // the end holds the extension
			letters = append(letters[:maxLetters-10], letters[len(letters)-10:]...)
		}
		if len(letters) > 0 {
			parts = append(parts, string(letters))
		}
	}
	return cmp.Or(strings.Join(parts[max(len(parts)-maxFolders-1, 0):], "/"), "workbook.xlsx")
}

func harmless(r rune) rune {
	if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
		return '_'
	}
	return r
}

// fileName replaces what Windows allows in no file's name.
func fileName(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`<>:"|?*`, r) {
			return '_'
		}
		return r
	}, name)
}

// names hands out file names that differ in more than case.
type names map[string]bool

// unique returns dress(name), with a number added to name if that is taken.
func (taken names) unique(name string, dress func(string) string) string {
	extension := path.Ext(name)
	free := dress(name)
	for n := 2; taken[strings.ToLower(free)]; n++ {
		free = dress(strings.TrimSuffix(name, extension) + " (" + strconv.Itoa(n) + ")" + extension)
	}
	taken[strings.ToLower(free)] = true
	return free
}
