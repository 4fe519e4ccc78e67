package xlsx

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/writeback"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// saveCopy saves the workbook with the report's sheets as output, and notes that in the report.
func saveCopy(ctx context.Context, w *workbook, r *report.Report, output string, o Options) error {
	edited, err := makeRoom(r.Path, output, o)
	if err != nil {
		return err
	}
	var old []byte
	if edited {
		if old, err = archive.ReadFile(output); err != nil {
			return inFile(output, err)
		}
	}
	return replace(r, output, old, func(out io.Writer) error { return w.write(ctx, out, r, writeback.Write) })
}

// makeRoom returns an error unless output is free or holds an earlier copy. It
// reports whether somebody has saved that copy since, perhaps with a mended cell.
func makeRoom(input, output string, o Options) (edited bool, err error) {
	target, err := os.Stat(output)
	if err != nil {
		return false, makeFolder(output)
	}
	if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
		return false, msgOutputIsInput.With(lang.Plain(output))
	}
	ours := peek(output, o, func(p *archive.Package) bool {
		edited = writeback.Resaved(p)
		return writeback.IsCopy(p)
	})
	if !ours && !isPlaceholder(target) {
		return false, msgNotOurCopy.With(lang.Plain(output))
	}
	return edited, nil
}

// isPlaceholder recognises the empty file that a script makes to reserve a name.
func isPlaceholder(info os.FileInfo) bool { return info.Mode().IsRegular() && info.Size() == 0 }

func makeFolder(file string) error {
	err := os.MkdirAll(filepath.Dir(file), 0o777)
	if errors.Is(err, fs.ErrPermission) {
		err = msgNoPermission
	}
	if err != nil {
		return msgNoFolder.With(lang.Plain(filepath.Dir(file)), lang.Explain(err))
	}
	return nil
}

// saveInPlace adds the report's sheets to the lab's own file.
func saveInPlace(ctx context.Context, w *workbook, r *report.Report) error {
	if w.converted {
		return msgNotInPlace.With(lang.Plain(r.Path))
	}
	original, err := archive.ReadFile(r.Path)
	if err != nil {
		return inFile(r.Path, err)
	}
	if fingerprint(original) != r.SHA256 {
		return msgChanged.With(lang.Plain(r.Path))
	}
	return replace(r, r.Path, original, func(out io.Writer) error { return w.write(ctx, out, r, writeback.WriteInPlace) })
}

// replace saves a file. Unless old is nil, it first keeps that as the file's backup.
func replace(r *report.Report, path string, old []byte, write func(io.Writer) error) (err error) {
	var backup string
	if old != nil {
		if err := archive.CanSave(path); err != nil {
			return err
		}
		if backup, err = archive.Backup(path, old); err != nil {
			return err
		}
	}
	if err := archive.Save(path, write); err != nil {
		// The file is as it was, so there is nothing to keep a backup of.
		if backup != "" {
			_ = os.Remove(backup)
		}
		return err
	}
	r.Output, r.Backup = path, backup
	return nil
}
