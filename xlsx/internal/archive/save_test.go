package archive_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"gumsheet/xlsx/internal/archive"
)

// existing returns a folder with the file a.xlsx, which holds "old".
func existing(t *testing.T) (folder, path string) {
	folder = t.TempDir()
	path = filepath.Join(folder, "a.xlsx")
	must(0, os.WriteFile(path, []byte("old"), 0o600))
	return folder, path
}

var untouched = map[string]string{"a.xlsx": "old"}

func TestSaveReplacesAndKeepsPermissions(t *testing.T) {
	folder, path := existing(t)
	must(0, os.Chmod(path, 0o662))
	must(0, archive.Save(path, text("new")))
	wantFolder(t, folder, map[string]string{"a.xlsx": "new"})
	if mode := must(os.Stat(path)).Mode().Perm(); mode != 0o662 && runtime.GOOS != "windows" {
		t.Errorf("mode %o", mode)
	}
}

func TestAFailingWriterChangesNothing(t *testing.T) {
	folder, path := existing(t)
	failure := errors.New("gave up")
	for _, path := range []string{path, path + ".new"} {
		err := archive.Save(path, func(w io.Writer) error {
			return errors.Join(text(strings.Repeat("x", 1<<20))(w), failure)
		})
		if !errors.Is(err, failure) {
			t.Errorf("got %v", err)
		}
	}
	func() {
		defer func() { _ = recover() }()
		_ = archive.Save(path, func(io.Writer) error { panic("gave up") })
	}()
	wantFolder(t, folder, untouched)
}

func TestSaveRefusesAnOpenWorkbook(t *testing.T) {
	for lock, program := range map[string]string{"~$a.xlsx": "open in Excel", ".~lock.a.xlsx#": "open in LibreOffice"} {
		folder, path := existing(t)
		must(0, os.WriteFile(filepath.Join(folder, lock), nil, 0o600))
		wantError(t, archive.CanSave(path), program)
		wantError(t, archive.Save(path, text("new")), program)
		// The copy beside it is another file.
		must(0, archive.Save(filepath.Join(folder, "a.verified.xlsx"), text("new")))
		wantFolder(t, folder, map[string]string{"a.xlsx": "old", lock: "", "a.verified.xlsx": "new"})
	}
}

func TestSaveRefusesWhatIsNotItsToReplace(t *testing.T) {
	folder, path := existing(t)
	wantError(t, archive.Save(folder, text("new")), "a folder")
	wantError(t, archive.Save(filepath.Join(folder, "absent", "a.xlsx"), text("new")), "does not exist")
	must(0, os.Chmod(path, 0o444))
	wantError(t, archive.Save(path, text("new")), "file is read-only")
	wantFolder(t, folder, untouched)
}

func TestBackupNeverOverwrites(t *testing.T) {
	folder, path := existing(t)
	if name := must(archive.Backup(path, []byte("first"))); name != path+".bak" {
		t.Errorf("got %s", name)
	}
	var others sync.WaitGroup
	for range 3 {
		others.Go(func() { must(archive.Backup(path, []byte("later"))) })
	}
	others.Wait()
	wantFolder(t, folder, map[string]string{
		"a.xlsx": "old", "a.xlsx.bak": "first", "a.xlsx.2.bak": "later", "a.xlsx.3.bak": "later", "a.xlsx.4.bak": "later",
	})
}
