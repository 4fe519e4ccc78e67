package archive

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// createTemp creates a file that has no name until reveal is called, so that
// even a kill leaves nothing in the folder. Not every file system can.
func createTemp(name string, mode fs.FileMode) (f *os.File, reveal func() error, err error) {
	f, err = os.OpenFile(filepath.Dir(name), os.O_RDWR|unix.O_TMPFILE, mode)
	if err != nil {
		return createNamed(name, mode)
	}
	return f, func() error {
		self := "/proc/self/fd/" + strconv.Itoa(int(f.Fd()))
		if unix.Linkat(unix.AT_FDCWD, self, unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW) == nil {
			return nil
		}
		return copyTo(name, f)
	}, nil
}

// copyTo stands in for the link where there is no /proc, or links are barred.
func copyTo(name string, source *os.File) error {
	info, err := source.Stat()
	if err != nil {
		return err
	}
	f, _, err := createNamed(name, info.Mode().Perm())
	if err != nil {
		return err
	}
	defer f.Close()
	inherit(f, info)
	return fill(f, func(w io.Writer) error {
		_, err := io.Copy(w, io.NewSectionReader(source, 0, info.Size()))
		return err
	})
}
