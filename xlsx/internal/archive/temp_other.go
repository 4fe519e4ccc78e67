//go:build !linux

package archive

import (
	"io/fs"
	"os"
)

func createTemp(name string, mode fs.FileMode) (f *os.File, reveal func() error, err error) {
	return createNamed(name, mode)
}
