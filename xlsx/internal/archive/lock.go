package archive

import (
	"os"
	"path/filepath"

	"gumsheet/xlsx/lang"
)

// checkLocks looks for the files by which Excel and LibreOffice mark a
// workbook as open. Only Windows stops a rename onto an open file, and not on
// every share; elsewhere the user's next save would undo ours without a word.
func checkLocks(path string) error {
	folder, name := filepath.Split(path)
	for _, lock := range []struct{ program, name string }{
		{"Excel", "~$" + name},
		{"LibreOffice", ".~lock." + name + "#"},
	} {
		if _, err := os.Lstat(folder + lock.name); err == nil {
			return errOpenElsewhere.With(lang.Plain(path), lang.Plain(lock.program), lang.Plain(lock.name))
		}
	}
	return nil
}
