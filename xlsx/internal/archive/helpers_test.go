package archive_test

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"hash/crc32"
	"io"
	"os"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/lang"
)

var sample = testbook.Sheet{Name: "Budget", Cells: testbook.Cells{"A1": "2", "A2": "=A1*3 => 6"}}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// wantError checks a message in English, and that it has a German twin.
func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", words)
	}
	text := lang.Explain(err)
	if !strings.Contains(text.EN, words) || text.DE == text.EN || strings.Contains(text.EN+text.DE, "{") {
		t.Errorf("got %q and %q, want %q and a translation", text.EN, text.DE, words)
	}
}

func written(p *archive.Package, changes archive.Changes) []byte {
	var out bytes.Buffer
	must(0, p.Write(&out, changes))
	return out.Bytes()
}

// withEntry adds a deflated entry to a sound workbook; lie may spoil its header.
func withEntry(t *testing.T, name string, content []byte, lie func(*zip.FileHeader)) []byte {
	var packed, out bytes.Buffer
	deflater := must(flate.NewWriter(&packed, flate.BestSpeed))
	must(deflater.Write(content))
	must(0, deflater.Close())
	h := &zip.FileHeader{
		Name: name, Method: zip.Deflate, CRC32: crc32.ChecksumIEEE(content),
		CompressedSize64: uint64(packed.Len()), UncompressedSize64: uint64(len(content)),
	}
	lie(h)
	z := zip.NewWriter(&out)
	for name, part := range testbook.Parts(t, sample) {
		must(io.WriteString(must(z.Create(name)), part))
	}
	must(must(z.CreateRaw(h)).Write(packed.Bytes()))
	must(0, z.Close())
	return out.Bytes()
}

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

// wantFolder checks that a folder holds just these files, with these contents.
func wantFolder(t *testing.T, folder string, files map[string]string) {
	t.Helper()
	entries := must(os.ReadDir(folder))
	for _, e := range entries {
		got := string(must(os.ReadFile(folder + "/" + e.Name())))
		if want, ok := files[e.Name()]; !ok || got != want {
			t.Errorf("%s holds %.40q, want %q (expected: %t)", e.Name(), got, want, ok)
		}
	}
	if len(entries) != len(files) {
		t.Errorf("%d files, want %d", len(entries), len(files))
	}
}
