package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// dist returns the folder of built packages. Building takes minutes, so it is a step of .ci/run.
func dist(t *testing.T) string {
	folder := os.Getenv("GUMSHEET_DIST")
	if folder == "" || runtime.GOOS != "linux" {
		t.Skip("needs Linux, and in GUMSHEET_DIST the full path of what `go run ./cmd/package` built")
	}
	return folder
}

func onlyMatch(t *testing.T, pattern ...string) string {
	t.Helper()
	matches, _ := filepath.Glob(filepath.Join(pattern...))
	if len(matches) != 1 {
		t.Fatalf("%v matches %v", pattern, matches)
	}
	return matches[0]
}

// firstSteps does what a new user does, in an empty folder and with an empty environment.
func firstSteps(t *testing.T, program string) {
	t.Helper()
	folder := t.TempDir()
	run(t, folder, "env", "-i", program, "new", "caliper", "-o", "caliper.xlsx")
	if out := run(t, folder, "env", "-i", program, "verify", "caliper.xlsx", "--json"); !strings.HasPrefix(out, "{") || !strings.Contains(out, `"verdict":"pass"`) {
		t.Errorf("the example does not pass: %s", out)
	}
	onlyMatch(t, folder, "caliper.verified.xlsx")
}

func TestInstallChecksumsHold(t *testing.T) {
	checked := run(t, dist(t), "sha256sum", "--check", "--strict", checksumFile)
	packages, _ := filepath.Glob(filepath.Join(dist(t), "gumsheet_*"))
	if strings.Count(checked, "\n") != len(packages) {
		t.Errorf("%d packages, but\n%s", len(packages), checked)
	}
}

func TestInstallFromTheArchive(t *testing.T) {
	folder := t.TempDir()
	run(t, folder, "tar", "-xzf", onlyMatch(t, dist(t), "*_linux_"+runtime.GOARCH+".tar.gz"))
	onlyMatch(t, folder, "*", noticesFile)
	firstSteps(t, onlyMatch(t, folder, "*", "gumsheet"))
}

func TestInstallFromTheDeb(t *testing.T) {
	deb := onlyMatch(t, dist(t), "*_"+runtime.GOARCH+".deb")
	root := t.TempDir()
	for _, folder := range []string{"updates", "info"} {
		if err := os.MkdirAll(filepath.Join(root, "var/lib/dpkg", folder), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.WriteFile(filepath.Join(root, "var/lib/dpkg/status"), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	dpkg := func(args ...string) string {
		return run(t, "", append([]string{"dpkg", "--root=" + root, "--log=" + filepath.Join(root, "log"), "--force-not-root", "--force-bad-path"}, args...)...)
	}
	dpkg("--install", deb)
	program := filepath.Join(root, "usr/bin/gumsheet")
	firstSteps(t, program)
	dpkg("--remove", "gumsheet")
	if _, err := os.Stat(program); err == nil {
		t.Error("removing the package leaves the program")
	}
}

func TestInstallWithGoFromAClone(t *testing.T) {
	dist(t)
	// The origin is a fresh commit of this tree, so the test sees what git would hand out of it.
	origin, scratch := t.TempDir(), t.TempDir()
	run(t, origin, "git", "init", "--quiet")
	git := []string{"git", "--git-dir=" + filepath.Join(origin, ".git"), "--work-tree=.", "-c", "user.name=test", "-c", "user.email=test@localhost"}
	run(t, "../..", append(git, "add", "--all")...)
	run(t, "../..", append(git, "commit", "--quiet", "--no-verify", "--no-gpg-sign", "--message=test")...)

	run(t, scratch, "git", "clone", "--quiet", "file://"+origin, "clone")
	run(t, filepath.Join(scratch, "clone"), "env", "GOBIN="+scratch, "go", "install", mainPackage)
	firstSteps(t, filepath.Join(scratch, "gumsheet"))
}
