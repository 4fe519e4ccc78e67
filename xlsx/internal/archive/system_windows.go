package archive

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/sys/windows"
)

func isBusy(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_USER_MAPPED_FILE)
}

func isDiskFull(err error) bool {
	return errors.Is(err, windows.ERROR_DISK_FULL) || errors.Is(err, windows.ERROR_HANDLE_DISK_FULL) ||
		errors.Is(err, windows.ERROR_DISK_QUOTA_EXCEEDED)
}

func isReadOnlyDisk(err error) bool { return errors.Is(err, windows.ERROR_WRITE_PROTECT) }

// isReadOnlyFolder cannot tell: Windows sets the attribute on folders such as
// Documents, and ignores it.
func isReadOnlyFolder(string) bool { return false }

// inherit has nothing to do here: rename hands on the access list.
func inherit(*os.File, fs.FileInfo) {}

// rename tries for a moment, since a virus scanner holds a new file briefly.
func rename(from, to string) error {
	copyAccessList(to, from)
	for wait := 10 * time.Millisecond; ; wait *= 2 {
		err := os.Rename(from, to)
		// The folder has just taken a new file, so a denial means an open one.
		if !isBusy(err) && !errors.Is(err, windows.ERROR_ACCESS_DENIED) {
			return err
		}
		if wait > time.Second {
			return windows.ERROR_SHARING_VIOLATION
		}
		time.Sleep(wait)
	}
}

// copyAccessList hands on a file's own rights, where it has any and the user
// may set them. Otherwise those of the folder apply.
func copyAccessList(from, to string) {
	what := windows.SECURITY_INFORMATION(windows.DACL_SECURITY_INFORMATION)
	descriptor, err := windows.GetNamedSecurityInfo(from, windows.SE_FILE_OBJECT, what)
	if err != nil || descriptor == nil {
		return
	}
	list, _, err := descriptor.DACL()
	if err != nil || list == nil {
		return
	}
	if control, _, err := descriptor.Control(); err == nil && control&windows.SE_DACL_PROTECTED != 0 {
		what |= windows.PROTECTED_DACL_SECURITY_INFORMATION
	}
	_ = windows.SetNamedSecurityInfo(to, windows.SE_FILE_OBJECT, what, nil, nil, list, nil)
}

// officePlaces are where LibreOffice installs itself outside the PATH.
func officePlaces() []string {
	var places []string
	for _, variable := range []string{"ProgramFiles", "ProgramW6432", "ProgramFiles(x86)"} {
		if folder := os.Getenv(variable); folder != "" {
			found, _ := filepath.Glob(filepath.Join(folder, "LibreOffice*", "program", "soffice.exe"))
			places = append(places, found...)
		}
	}
	return places
}

// endWithChildren makes a cancelled command take along what it has started:
// soffice is only a launcher.
func endWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{HideWindow: true}
	cmd.Cancel = func() error {
		return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
	}
}
