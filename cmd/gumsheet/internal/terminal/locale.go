package terminal

import (
	"cmp"
	"strings"

	"gumsheet/xlsx/lang"
)

// Locale returns the user's language: from the environment, else from the system.
func Locale(getenv func(string) string) lang.Language {
	name := cmp.Or(getenv("LC_ALL"), getenv("LC_MESSAGES"), getenv("LANG"))
	// As in gettext, LANGUAGE ranks above the locale unless that is the plain C one.
	if list := getenv("LANGUAGE"); list != "" && name != "C" && name != "POSIX" {
		name = list
	}
	if name == "" {
		name = systemLocale()
	}
	code := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r < 'a' || r > 'z' })
	if len(code) > 0 && (code[0] == "de" || code[0] == "german") {
		return lang.German
	}
	return lang.English
}
