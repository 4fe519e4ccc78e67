package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"gumsheet/xlsx"
)

const (
	mainPackage = "./cmd/gumsheet"
	noticesFile = "THIRD-PARTY-NOTICES.txt"
)

// file is an entry of a package, or a whole package. Its name has forward slashes.
type file struct {
	name       string
	data       []byte
	executable bool
}

// release holds what the packages of all targets share.
type release struct {
	root       string
	version    string
	maintainer string
	// date is that of the last commit, so that the same commit gives the same bytes.
	date time.Time
	// manual is the README, the docs and the samples.
	manual []file
}

func newRelease(maintainer string) (*release, error) {
	root, err := output(exec.Command("go", "list", "-m", "-f", "{{.Dir}}"))
	if err != nil {
		return nil, err
	}
	r := &release{root: root, maintainer: maintainer, date: time.Now()}
	r.version, _, _ = strings.Cut(xlsx.Version(), "+")
	// Outside a git checkout the date stays the present.
	committed, _ := output(exec.Command("git", "-C", root, "log", "-1", "--format=%ct"))
	if seconds, err := strconv.ParseInt(cmp.Or(os.Getenv("SOURCE_DATE_EPOCH"), committed), 10, 64); err == nil {
		r.date = time.Unix(seconds, 0).UTC()
	}
	r.manual, err = readManual(os.DirFS(root))
	return r, err
}

// readManual leaves out Go files, and what trying the samples has left behind.
func readManual(root fs.FS) ([]file, error) {
	var files []file
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		top, _, _ := strings.Cut(name, "/")
		wanted := name == "." || top == "docs" || top == "samples" || top == "README.md" || strings.HasPrefix(top, "LICEN")
		switch {
		case err != nil:
			return err
		case !wanted && entry.IsDir():
			return fs.SkipDir
		case !wanted || entry.IsDir() || strings.Contains(name, ".verified.") || slices.Contains([]string{".go", ".bak"}, path.Ext(name)):
			return nil
		}
		data, err := fs.ReadFile(root, name)
		files = append(files, file{name: name, data: data})
		return err
	})
	return files, err
}

// packages builds the program for a target, and returns its archive and, for Linux, its .deb.
func (r *release) packages(t target) ([]file, error) {
	program, err := r.build(t)
	if err != nil {
		return nil, err
	}
	notices, err := r.notices(t)
	if err != nil {
		return nil, err
	}
	archive, err := r.archive(t, program, notices)
	if err != nil || t.os != "linux" {
		return []file{archive}, err
	}
	deb, err := r.deb(t, program, notices)
	return []file{archive, deb}, err
}

func (r *release) build(t target) (file, error) {
	scratch, err := os.MkdirTemp("", "gumsheet-package-")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(scratch)
	program := file{name: "gumsheet", executable: true}
	if t.os == "windows" {
		program.name += ".exe"
	}
	built := filepath.Join(scratch, program.name)
	if _, err := output(r.goFor(t, "build", "-trimpath", "-ldflags=-s -w", "-o", built, mainPackage)); err != nil {
		return file{}, err
	}
	program.data, err = os.ReadFile(built)
	return program, err
}

// goFor prepares a go command that cross-compiles for t.
func (r *release) goFor(t target, args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Dir = r.root
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.os, "GOARCH="+t.arch)
	return cmd
}

// output runs a command. Its error holds what the command complained of.
func output(cmd *exec.Cmd) (string, error) {
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, &complaints)
	}
	return strings.TrimSpace(string(out)), nil
}
