//go:build unix

package archive

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
)

func isBusy(err error) bool { return errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.ETXTBSY) }

func isDiskFull(err error) bool {
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG)
}

func isReadOnlyDisk(err error) bool { return errors.Is(err, syscall.EROFS) }

// isReadOnlyFolder holds even root to a folder that nobody may write to.
func isReadOnlyFolder(folder string) bool {
	info, err := os.Stat(folder)
	return err == nil && info.Mode().Perm()&0o222 == 0
}

// inherit gives f the owner, group and mode of another file, as far as the
// user's rights and the file system allow.
func inherit(f *os.File, like fs.FileInfo) {
	if stat, ok := like.Sys().(*syscall.Stat_t); ok && f.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = f.Chown(-1, int(stat.Gid))
	}
	_ = f.Chmod(like.Mode().Perm())
}

func rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	// The new name outlasts a power cut only once its folder is synced.
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
	return nil
}

// officePlaces are where LibreOffice installs itself outside the PATH.
func officePlaces() []string {
	const bundle = "/Applications/LibreOffice.app/Contents/MacOS/soffice"
	home, _ := os.UserHomeDir()
	return []string{bundle, home + bundle}
}

// endWithChildren makes a cancelled command take along what it has started:
// soffice is only a launcher.
func endWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
