//go:build unix

package archive_test

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"gumsheet/xlsx/internal/archive"
)

const victimVariable = "GUMSHEET_TEST_SAVE"

// inChild runs the calling test again in a process of its own, where it finds
// the path in victimVariable.
func inChild(t *testing.T, path string) ([]byte, error) {
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), victimVariable+"="+path)
	return cmd.CombinedOutput()
}

func TestAKillLeavesTheFileWhole(t *testing.T) {
	if path := os.Getenv(victimVariable); path != "" {
		_ = archive.Save(path, func(w io.Writer) error {
			must(w.Write(make([]byte, 1<<20)))
			must(0, syscall.Kill(os.Getpid(), syscall.SIGKILL))
			select {}
		})
	}
	folder, path := existing(t)
	if output, err := inChild(t, path); err == nil || !strings.Contains(err.Error(), "killed") {
		t.Fatalf("got %v: %s", err, output)
	}
	if !archive.HasUnnamedFiles(folder) {
		for _, temp := range must(filepath.Glob(folder + "/.gumsheet-*.tmp")) {
			os.Remove(temp)
		}
	}
	wantFolder(t, folder, untouched)
}

// A limit on the size of files fails a write just as a full disk does.
func TestAFullDiskLeavesTheFileWhole(t *testing.T) {
	if path := os.Getenv(victimVariable); path != "" {
		signal.Ignore(syscall.SIGXFSZ)
		must(0, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 4096, Max: 4096}))
		_, err := archive.Backup(path, make([]byte, 9000))
		fmt.Println(err, archive.Save(path, text(strings.Repeat("x", 9000))))
		return
	}
	folder, path := existing(t)
	if output, _ := inChild(t, path); strings.Count(string(output), "the disk is full") != 2 {
		t.Errorf("got %s", output)
	}
	wantFolder(t, folder, untouched)
}

func TestSaveInAReadOnlyFolder(t *testing.T) {
	folder, path := existing(t)
	must(0, os.Chmod(folder, 0o555))
	t.Cleanup(func() { must(0, os.Chmod(folder, 0o755)) })
	wantError(t, archive.Save(path, text("new")), "folder is read-only")
	wantFolder(t, folder, untouched)
}

func TestSaveWritesThroughALink(t *testing.T) {
	folder, path := existing(t)
	link := filepath.Join(t.TempDir(), "link.xlsx")
	must(0, os.Symlink(path, link))
	must(0, archive.Save(link, text("new")))
	wantFolder(t, folder, map[string]string{"a.xlsx": "new"})
}

func TestAPipeIsNeitherReadNorReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe.xlsx")
	must(0, syscall.Mkfifo(path, 0o600))
	_, err := archive.ReadFile(path)
	wantError(t, err, "a pipe")
	wantError(t, archive.Save(path, text("new")), "not a file")
}
