// Package testbook builds small workbooks for tests, and finds the larger ones
// that lie outside the repository.
package testbook

import (
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/grid"
)

// Cells gives each address its content:
//
//	"1.5"         a number
//	"=B1*2"       a formula with no stored value
//	"=B1*2 => 3"  a formula and its stored value, written like any other
//	"TRUE"        a truth value
//	"#N/A"        an error
//	"'1.5"        text, as is anything else
//
// A range as the address, with "{=A1:A3*2}", gives an array formula.
type Cells map[string]string

// Sheet is one sheet of a test's workbook. All but Name is optional.
type Sheet struct {
	Name  string
	Cells Cells

	Hidden     bool
	HiddenRows []int
	HiddenCols []int
	Merged     []string          // ranges
	Formats    map[string]string // address to number format
	Symbol     []string          // addresses set in the Symbol font
	Names      map[string]string // names of the whole workbook, to their formulas
}

// Book builds a workbook and reads it.
func Book(t testing.TB, sheets ...Sheet) *grid.Book {
	t.Helper()
	return Read(t, Bytes(t, sheets...))
}

// File builds a workbook in a temporary folder and returns its path.
func File(t testing.TB, sheets ...Sheet) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "book.xlsx")
	check(t, os.WriteFile(path, Bytes(t, sheets...), 0o644))
	return path
}

// Open reads a workbook from a file.
func Open(t testing.TB, path string) *grid.Book {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return Read(t, data)
}

// Read reads a workbook from its bytes.
func Read(t testing.TB, data []byte) *grid.Book {
	t.Helper()
	p, err := archive.Open(data, "")
	check(t, err)
	b, err := grid.Read(p, nil)
	check(t, err)
	return b
}

// Ref finds a cell by its address, on the first sheet unless one is named.
func Ref(t testing.TB, b *grid.Book, address string) grid.Ref {
	t.Helper()
	r, err := b.Parse(address, 0)
	check(t, err)
	return r
}

// Shared returns a path in the folder "shared" beside the repository, and
// skips the test if it is not there.
func Shared(t testing.TB, rel string) string {
	t.Helper()
	folder, err := os.Getwd()
	check(t, err)
	for !exists(filepath.Join(folder, "go.mod")) && folder != filepath.Dir(folder) {
		folder = filepath.Dir(folder)
	}
	path := filepath.Join(filepath.Dir(folder), "shared", filepath.FromSlash(rel))
	if !exists(path) {
		t.Skipf("../shared/%s is absent", rel)
	}
	return path
}

// Field returns the folder of real labs' workbooks that $GUMSHEET_FIELD names,
// and skips the test if there is none.
func Field(t testing.TB) string {
	t.Helper()
	folder := os.Getenv("GUMSHEET_FIELD")
	if folder == "" || !exists(folder) {
		t.Skip("GUMSHEET_FIELD does not name a folder of field workbooks")
	}
	return folder
}

// LibreOffice converts a file to a format such as "xlsx", "ods" or "pdf" and
// returns the new file's path. It skips the test if LibreOffice is absent.
// Formulas without a stored value are calculated on the way.
func LibreOffice(t testing.TB, path, format string) string {
	t.Helper()
	program, ok := archive.FindOffice()
	if !ok {
		t.Skip("LibreOffice is not installed")
	}
	folder := t.TempDir()
	profile := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(folder, "profile"))}
	if runtime.GOOS == "windows" {
		profile.Path = "/" + profile.Path
	}
	output, err := exec.CommandContext(t.Context(), program, "-env:UserInstallation="+profile.String(),
		"--headless", "--norestore", "--convert-to", format, "--outdir", folder, path).CombinedOutput()
	extension, _, _ := strings.Cut(format, ":")
	converted := filepath.Join(folder, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))+"."+extension)
	if err != nil || !exists(converted) {
		t.Fatalf("LibreOffice did not convert %s: %v\n%s", path, err, output)
	}
	return converted
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
