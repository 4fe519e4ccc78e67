package grid

import (
	"strings"
	"unicode"

	"gumsheet/xlsx/lang"
)

// The size of a sheet in Excel.
const (
	LastRow = 1 << 20
	LastCol = 1 << 14
)

// ParseA1 reads an address such as M13 or $m$13.
func ParseA1(s string) (row, col int, ok bool) { return parseA1(s) }

func parseA1[T string | []byte](s T) (row, col int, ok bool) {
	i := 0
	if i < len(s) && s[i] == '$' {
		i++
	}
	for ; i < len(s) && s[i]|0x20-'a' < 26 && col <= LastCol; i++ {
		col = col*26 + int(s[i]|0x20-'a') + 1
	}
	if i < len(s) && s[i] == '$' {
		i++
	}
	for ; i < len(s) && s[i]-'0' < 10 && row <= LastRow; i++ {
		row = row*10 + int(s[i]-'0')
	}
	if i < len(s) || row < 1 || row > LastRow || col < 1 || col > LastCol {
		return 0, 0, false
	}
	return row, col, true
}

// ParseArea reads a cell or a range such as A1:C5 on the given sheet.
func ParseArea(s string, sheet int) (Area, bool) {
	first, last, isRange := strings.Cut(s, ":")
	if !isRange {
		last = first
	}
	top, left, ok1 := ParseA1(first)
	bottom, right, ok2 := ParseA1(last)
	return Area{sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right)}, ok1 && ok2
}

// Address is a cell with its sheet, as a formula would name it.
func (b *Book) Address(r Ref) string { return QuoteSheet(b.at(r.Sheet).Name) + "!" + r.A1() }

// QuoteSheet puts a sheet's name in quotes where a formula needs them.
func QuoteSheet(name string) string {
	plain := name != "" && !looksLikeCell(name)
	for i, r := range name {
		plain = plain && (unicode.IsLetter(r) || r == '_' || i > 0 && (unicode.IsDigit(r) || r == '.'))
	}
	if plain {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", "''") + "'"
}

// looksLikeCell reports whether name reads as A1, R1C1 or a truth value.
func looksLikeCell(name string) bool {
	if _, _, ok := ParseA1(name); ok {
		return true
	}
	upper := strings.ToUpper(name)
	rest := upper
	for _, letter := range []string{"R", "C"} {
		if after, ok := strings.CutPrefix(rest, letter); ok {
			rest = strings.TrimLeft(after, "0123456789")
		}
	}
	return rest == "" || upper == "TRUE" || upper == "FALSE"
}

// Parse reads a cell as a user names it: B7, Sheet!B7 or 'My sheet'!$B$7, with
// the quotes optional. With no sheet named it lies on defaultSheet, and is an
// error if that is negative.
func (b *Book) Parse(address string, defaultSheet int) (Ref, error) {
	sheet, cell, err := b.cutSheet(strings.TrimSpace(address), defaultSheet)
	if err != nil {
		return Ref{}, err
	}
	row, col, ok := ParseA1(cell)
	if !ok {
		return Ref{}, errAddress.With(lang.Plain(address))
	}
	if sheet < 0 || sheet >= len(b.Sheets) {
		return Ref{}, errWhichSheet.With(lang.Plain(address), b.sheetNames())
	}
	return Ref{sheet, row, col}, nil
}

func (b *Book) cutSheet(address string, defaultSheet int) (sheet int, rest string, err error) {
	i := strings.LastIndexByte(address, '!')
	if i < 0 {
		return defaultSheet, address, nil
	}
	name := address[:i]
	if len(name) > 2 && name[0] == '\'' && name[len(name)-1] == '\'' {
		name = strings.ReplaceAll(name[1:len(name)-1], "''", "'")
	}
	s := b.Sheet(name)
	if s == nil {
		return 0, "", errNoSheet.With(lang.Plain(name), b.sheetNames())
	}
	return s.Index, address[i+1:], nil
}

func (b *Book) sheetNames() lang.Text {
	const most = 40
	var names []string
	for _, s := range b.Sheets[:min(most, len(b.Sheets))] {
		names = append(names, s.Name)
	}
	if len(b.Sheets) > most {
		names = append(names, "…")
	}
	return lang.Plain(strings.Join(names, ", "))
}
