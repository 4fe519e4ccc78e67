package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

var (
	someProgram = file{name: "gumsheet", data: []byte("#!/bin/sh\necho ran\n"), executable: true}
	someNotices = file{name: noticesFile, data: []byte("odd")}
)

func someRelease() *release {
	return &release{
		root: "../..", version: "1.2.3", maintainer: "maintainers", date: time.Unix(1.7e9, 0),
		manual: []file{{name: "docs/Prüfung.md", data: []byte("text")}},
	}
}

func run(t *testing.T, dir string, command ...string) string {
	t.Helper()
	if _, err := exec.LookPath(command[0]); err != nil && !filepath.IsAbs(command[0]) {
		t.Skip(command[0], "is not installed")
	}
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return string(out)
}

func saved(t *testing.T, f file, err error) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), f.name)
	if err == nil {
		err = os.WriteFile(path, f.data, 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWindowsGetsAZipWithOneFolder(t *testing.T) {
	f, err := someRelease().archive(target{"windows", "arm64"}, someProgram, someNotices)
	if err != nil || f.name != "gumsheet_1.2.3_windows_arm64.zip" {
		t.Fatal(f.name, err)
	}
	archive, err := zip.NewReader(bytes.NewReader(f.data), int64(len(f.data)))
	if err != nil {
		t.Fatal(err)
	}
	if text, err := fs.ReadFile(archive, "gumsheet_1.2.3_windows_arm64/docs/Prüfung.md"); string(text) != "text" {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestTarKeepsTheProgramExecutable(t *testing.T) {
	f, err := someRelease().archive(target{"darwin", "arm64"}, someProgram, someNotices)
	listing := run(t, "", "tar", "-tvzf", saved(t, f, err), "gumsheet_1.2.3_macos_arm64/gumsheet")
	if !strings.HasPrefix(listing, "-rwxr-xr-x") {
		t.Errorf("got %s", listing)
	}
}

func TestDpkgReadsTheDeb(t *testing.T) {
	f, err := someRelease().deb(target{"linux", "arm64"}, someProgram, someNotices)
	path := saved(t, f, err)
	if got := run(t, "", "dpkg-deb", "--field", path, "Version", "Architecture"); got != "Version: 1.2.3\nArchitecture: arm64\n" {
		t.Errorf("got %q", got)
	}
	contents := run(t, "", "dpkg-deb", "--contents", path)
	for _, want := range []string{"./usr/bin/gumsheet", "./usr/share/doc/gumsheet/" + noticesFile, "vendor-completions/_gumsheet"} {
		if !strings.Contains(contents, want) {
			t.Errorf("%s is missing from\n%s", want, contents)
		}
	}
	if again, _ := someRelease().deb(target{"linux", "arm64"}, someProgram, someNotices); !bytes.Equal(f.data, again.data) {
		t.Error("a second build gives other bytes")
	}
}

func TestManualLeavesOutCodeAndCopies(t *testing.T) {
	tree := fstest.MapFS{}
	for _, name := range []string{"README.md", "go.mod", "docs/a.md", "docs/a_test.go", "samples/a.xlsx", "samples/a.verified.xlsx", "xlsx/README.md"} {
		tree[name] = &fstest.MapFile{}
	}
	files, err := readManual(tree)
	var names []string
	for _, f := range files {
		names = append(names, f.name)
	}
	if want := []string{"README.md", "docs/a.md", "samples/a.xlsx"}; err != nil || !slices.Equal(names, want) {
		t.Errorf("got %v, %v", names, err)
	}
}

func TestNoticesCoverWhatIsLinkedAndNoTestTool(t *testing.T) {
	notices, err := someRelease().notices(target{"windows", "amd64"})
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{"Go and its standard library": true, "github.com/urfave/cli/v2 v2.": true, "pgregory.net/rapid": false} {
		if bytes.Contains(notices.data, []byte(name)) != want {
			t.Errorf("%s listed: want %v", name, want)
		}
	}
	if _, err := readLicences(t.TempDir()); err == nil {
		t.Error("a module with no licence must stop the release")
	}
}
