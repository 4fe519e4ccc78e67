package templates_test

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gumsheet/templates"
	"gumsheet/xlsx/lang"
)

var languages = []lang.Language{lang.English, lang.German}

// request makes a request from CSV text and arguments: "key=value" sets a key, and "y = …" is an equation.
func request(template, csv string, args ...string) templates.Request {
	r := templates.Request{Template: template, Language: lang.English}
	if csv != "" {
		r.Data = []templates.File{{Name: "in.csv", Content: []byte(csv)}}
	}
	for _, arg := range args {
		key, value, _ := strings.Cut(arg, "=")
		switch {
		case strings.HasPrefix(arg, "a,b,r"):
			r.Correlations = &templates.File{Name: "r.csv", Content: []byte(arg)}
		case strings.HasSuffix(key, " "):
			r.Models = append(r.Models, arg)
		default:
			r.Settings = append(r.Settings, templates.Setting{Key: key, Value: value})
		}
	}
	return r
}

// book is a workbook as another program reads it.
type book struct {
	*excelize.File
	t       *testing.T
	content []byte
	notes   string
}

func build(t *testing.T, r templates.Request) *book {
	t.Helper()
	built, err := templates.Build(r)
	if err != nil {
		t.Fatal(err)
	}
	b := open(t, built.Content)
	b.notes = lang.Join("\n", built.Notes...).EN
	return b
}

func open(t *testing.T, content []byte) *book {
	t.Helper()
	f, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	return &book{File: f, t: t, content: content}
}

// find resolves a defined name or an address such as Budget!G6.
func (b *book) find(name string) (sheet, cell string) {
	b.t.Helper()
	for _, defined := range b.GetDefinedName() {
		if defined.Name == name {
			name = defined.RefersTo
		}
	}
	sheet, cell, ok := strings.Cut(strings.NewReplacer("$", "", "'", "").Replace(name), "!")
	if !ok {
		b.t.Fatalf("the name %s is not defined", name)
	}
	return sheet, cell
}

func (b *book) text(name string) string {
	b.t.Helper()
	text, err := b.GetCellValue(b.find(name))
	if err != nil {
		b.t.Fatal(err)
	}
	return text
}

// beside returns the first filled cell to the right of a label.
func (b *book) beside(sheet, label string) string {
	b.t.Helper()
	rows, _ := b.GetRows(sheet)
	for r, row := range rows {
		for c, text := range row {
			if !strings.HasPrefix(text, label) {
				continue
			}
			for c++; c < len(row)-1 && row[c] == ""; {
				c++
			}
			cell, _ := excelize.CoordinatesToCellName(c+1, r+1)
			return sheet + "!" + cell
		}
	}
	b.t.Fatalf("%s has no label %q", sheet, label)
	return ""
}

func (b *book) near(name string, want, tolerance float64) {
	b.t.Helper()
	got, err := strconv.ParseFloat(b.text(name), 64)
	if err != nil || !(math.Abs(got-want) <= tolerance*math.Abs(want)+1e-300) {
		b.t.Errorf("%s is %q, want %.15g", name, b.text(name), want)
	}
}

func (b *book) says(name, want string) {
	b.t.Helper()
	if got := b.text(name); got != want {
		b.t.Errorf("%s is %q, want %q", name, got, want)
	}
}

func (b *book) set(name string, value any) {
	b.t.Helper()
	sheet, cell := b.find(name)
	id, _ := b.GetCellStyle(sheet, cell)
	if style, _ := b.GetStyle(id); style == nil || style.Protection == nil || style.Protection.Locked {
		b.t.Fatalf("%s is locked, so a lab could not change it", name)
	}
	if err := b.SetCellValue(sheet, cell, value); err != nil {
		b.t.Fatal(err)
	}
}

func expectError(t *testing.T, r templates.Request, want string) {
	t.Helper()
	if _, err := templates.Build(r); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}
