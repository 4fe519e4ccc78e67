package archive

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"

	"gumsheet/xlsx/lang"
)

// ReadFile reads a file of at most MaxFileSize bytes.
func ReadFile(path string) ([]byte, error) {
	tooLarge := func() error { return errFileSize.With(lang.Int(MaxFileSize / megabyte)) }
	// Look before opening: opening a pipe would wait for ever.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, readError(err)
	case info.IsDir():
		return nil, errFolder
	case isSpecial(info):
		return nil, errIrregular
	case info.Size() > MaxFileSize:
		return nil, tooLarge()
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, readError(err)
	}
	defer f.Close()
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(f, MaxFileSize+1)); err != nil {
		return nil, readError(err)
	}
	if data.Len() > MaxFileSize {
		return nil, tooLarge()
	}
	return data.Bytes(), nil
}

// isSpecial is narrower than "not regular", which on Windows can also be said
// of a file that a cloud drive keeps.
func isSpecial(info fs.FileInfo) bool {
	return info.Mode()&(fs.ModeDir|fs.ModeDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0
}

func readError(err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errMissing
	case isBusy(err):
		return errBusy
	case errors.Is(err, fs.ErrPermission):
		return errForbidden
	}
	return errUnreadable.With(cause(err))
}

// cause is the system's reason without the path, which the message has already.
func cause(err error) lang.Text {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return lang.Explain(err)
}
