package archive

import (
	"os"
	"path/filepath"
)

// HasUnnamedFiles reports whether a temporary file in folder has no name while
// it is written.
func HasUnnamedFiles(folder string) bool {
	name := filepath.Join(folder, "probe")
	f, _, err := createTemp(name, 0o600)
	if err != nil {
		return false
	}
	f.Close()
	return os.Remove(name) != nil
}
