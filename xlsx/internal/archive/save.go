package archive

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"gumsheet/xlsx/lang"
)

// Save writes a file whole or not at all: into a temporary file in the same
// folder, which then takes the name. A file that it replaces hands on its
// permissions, and must be neither read-only nor open in a spreadsheet program.
func Save(path string, write func(io.Writer) error) error {
	target := path
	if real, err := filepath.EvalSymlinks(path); err == nil {
		target = real
	}
	old, err := replaceable(target)
	if err != nil {
		return err
	}
	temp, err := writeTemp(filepath.Dir(target), old, write)
	if err == nil {
		if err = rename(temp, target); err != nil {
			os.Remove(temp)
		}
	}
	if err != nil {
		return saveError(path, err)
	}
	return nil
}

// CanSave reports beforehand why Save would refuse to replace a file.
func CanSave(path string) error {
	_, err := replaceable(path)
	return err
}

// replaceable returns the file that is at path now, or nil if there is none.
func replaceable(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, saveError(path, err)
	case isSpecial(info):
		return nil, errNotAFile.With(lang.Plain(path))
	case info.Mode().Perm()&0o222 == 0:
		return nil, errReadOnlyFile.With(lang.Plain(path))
	}
	if err := checkLocks(path); err != nil {
		return nil, err
	}
	// A rename asks only the folder for permission, so ask the file too.
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrPermission) {
		return nil, errReadOnlyFile.With(lang.Plain(path))
	} else if err != nil {
		return nil, saveError(path, err)
	}
	return info, f.Close()
}

// writeTemp returns the name of a complete, synced temporary file, with the
// permissions of like unless that is nil. It leaves nothing behind if write
// fails or panics.
func writeTemp(folder string, like fs.FileInfo, write func(io.Writer) error) (string, error) {
	name := filepath.Join(folder, ".gumsheet-"+rand.Text()[:12]+".tmp")
	mode := fs.FileMode(0o666)
	if like != nil {
		mode = like.Mode().Perm()
	}
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return "", err
	}
	done := false
	defer func() {
		if !done {
			f.Close()
			os.Remove(name)
		}
	}()
	if like != nil {
		inherit(f, like)
	}
	if err := fill(f, write); err != nil {
		return "", err
	}
	if err := f.Close(); err != nil {
		return "", err
	}
	done = true
	return name, nil
}

func fill(f *os.File, write func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 64<<10)
	if err := write(w); err != nil {
		return err
	}
	if err := w.Flush(); err != nil {
		return err
	}
	// Some network shares cannot sync; that is no reason to refuse them.
	if err := f.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

// saveError explains a failure of the file system. Any other error is the
// writer's own and stays as it is.
func saveError(path string, err error) error {
	name := lang.Plain(path)
	_, ofPath := errors.AsType[*fs.PathError](err)
	_, ofLink := errors.AsType[*os.LinkError](err)
	switch {
	case isDiskFull(err):
		return errDiskFull.With(name)
	case isBusy(err):
		return errSaveBusy.With(name)
	case !ofPath && !ofLink:
		return err
	case errors.Is(err, fs.ErrPermission), isReadOnlyDisk(err):
		return errReadOnlyFolder.With(name)
	case errors.Is(err, fs.ErrNotExist):
		return errNoFolder.With(name)
	}
	return errSave.With(name, cause(err))
}
