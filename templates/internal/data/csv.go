package data

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// delimiters are tried in this order. A blank stands for any run of blanks and tabs.
const delimiters = ";\t,| "

func compose(s string) string { return norm.NFC.String(s) }

// Decode turns a text file into UTF-8 with plain line ends. It fails on what is no text.
func Decode(content []byte) (string, bool) {
	if e := encodingOf(content); e != nil {
		var err error
		if content, err = e.NewDecoder().Bytes(content); err != nil {
			return "", false
		}
	}
	text := strings.TrimRight(strings.TrimLeft(string(content), "\ufeff"), "\x00\x1a")
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	return text, !strings.ContainsRune(text, 0)
}

func encodingOf(content []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(content, []byte(mark)) }
	zeros := func(i int) bool { return len(content) > i+2 && content[i] == 0 && content[i+2] == 0 }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(content):
		return charmap.Windows1252
	}
	return nil
}

// split reads up to limit records; encoding/csv would not say which fields were quoted.
// A quote that is never closed is returned as the cell that opens it.
func split(text string, delimiter byte, limit int) (rows [][]Cell, open *Cell) {
	s := splitter{rest: text, delimiter: delimiter, line: 1}
	for s.rest != "" && len(rows) < limit {
		if row := s.record(); len(row) > 0 {
			rows = append(rows, row)
		}
	}
	return rows, s.open
}

type splitter struct {
	rest      string
	delimiter byte
	line      int
	open      *Cell
}

// record returns the next line's fields, without the empty ones at its end.
func (s *splitter) record() []Cell {
	var row []Cell
	filled := 0
	for more := true; more; {
		cell := Cell{Line: s.line, Column: len(row) + 1}
		more = s.field(&cell)
		if row = append(row, cell); cell.Text != "" {
			filled = len(row)
		}
	}
	s.line++
	return row[:filled]
}

func (s *splitter) field(cell *Cell) (more bool) {
	blanks, ends := " ", string([]byte{s.delimiter, '\n'})
	if s.delimiter == ' ' {
		blanks, ends = " \t", " \t\n"
	}
	s.rest = strings.TrimLeft(s.rest, blanks)
	var text string
	if strings.HasPrefix(s.rest, `"`) || strings.HasPrefix(s.rest, `="`) {
		text, cell.quoted = s.quotation(*cell), true
	}
	end := strings.IndexAny(s.rest, ends)
	if end < 0 {
		cell.Text, s.rest = clean(text+s.rest), ""
		return false
	}
	cell.Text, more = clean(text+s.rest[:end]), s.rest[end] != '\n'
	s.rest = s.rest[end+1:]
	return more
}

func (s *splitter) quotation(at Cell) string {
	_, s.rest, _ = strings.Cut(s.rest, `"`)
	var text strings.Builder
	for {
		part, rest, closed := strings.Cut(s.rest, `"`)
		text.WriteString(part)
		s.line += strings.Count(part, "\n")
		if s.rest = rest; !closed {
			s.open = &at
		}
		if !strings.HasPrefix(rest, `"`) {
			return text.String()
		}
		text.WriteByte('"')
		s.rest = rest[1:]
	}
}
