package grid

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"time"

	"gumsheet/xlsx/internal/xmlscan"
)

// cellType is how a cell's stored value is to be read.
type cellType uint8

const (
	numberType cellType = iota
	sharedType
	textType
	boolType
	errorType
	dateType
)

func typeNamed(name []byte) cellType {
	switch string(name) {
	case "s":
		return sharedType
	case "str", "inlineStr":
		return textType
	case "b":
		return boolType
	case "e":
		return errorType
	case "d":
		return dateType
	}
	return numberType
}

func (r *sheetReader) readCell(s *xmlscan.Scanner) (err error) {
	if s.Empty() {
		return nil
	}
	c := Cell{Row: r.row, Col: r.col, style: int32(s.Int("s", 0))}
	kind := typeNamed(s.Raw("t"))
	for err == nil && s.Child(4) {
		switch string(s.Name()) {
		case "v":
			err = r.readValue(&c, kind, s.Text())
		case "f":
			c.Formula, err = r.readFormula(s)
		case "is":
			err = r.readInline(&c, s)
		}
	}
	if err != nil || c.Value.Kind == Empty && c.Formula == nil {
		return err
	}
	return r.add(&c)
}

func (r *sheetReader) readValue(c *Cell, kind cellType, raw []byte) error {
	if kind == textType {
		c.Value = Str(decode(raw))
		return r.usage.addText(len(raw))
	}
	if raw = bytes.TrimSpace(raw); len(raw) == 0 {
		return nil
	}
	ok := true
	switch kind {
	case numberType:
		c.Value, ok = storedNumber(raw)
	case sharedType:
		i, ok := xmlscan.Natural(raw)
		if !ok || i >= len(r.strings) {
			return errString.With(excerpt(raw))
		}
		c.Value, c.rich = Str(r.strings[i].text), r.strings[i].rich
	case boolType:
		c.Value, ok = storedBool(raw)
	case errorType:
		c.Value = Value{Kind: Error, Str: decode(raw)}
		return r.usage.addText(len(raw))
	case dateType:
		c.Value, ok = storedDate(string(raw), r.book.Date1904)
	}
	if !ok {
		return errValue.With(excerpt(raw))
	}
	return nil
}

func storedNumber(raw []byte) (Value, bool) {
	if n, ok := xmlscan.Natural(raw); ok {
		return Num(float64(n)), true
	}
	x, err := strconv.ParseFloat(string(raw), 64)
	// Excel has neither, but libraries write them for a failed calculation.
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return Value{Kind: Error, Str: "#NUM!"}, true
	}
	return Num(x), err == nil
}

func storedBool(raw []byte) (Value, bool) {
	truth, err := strconv.ParseBool(string(raw))
	if truth {
		return Value{Kind: Bool, Num: 1}, true
	}
	return Value{Kind: Bool}, err == nil
}

// storedDate turns the ISO 8601 dates of Strict files into Excel's day numbers.
func storedDate(text string, date1904 bool) (Value, bool) {
	const day = 24 * 60 * 60
	text = strings.TrimSuffix(text, "Z")
	if t, err := time.Parse(time.TimeOnly, strings.TrimPrefix(text, "T")); err == nil {
		return Num(t.Sub(time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)).Seconds() / day), true
	}
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly, "2006-01-02T15:04", time.RFC3339} {
		t, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		_, zone := t.Zone()
		epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		days := (float64(t.Unix()+int64(zone)-epoch.Unix()) + float64(t.Nanosecond())/1e9) / day
		switch {
		case date1904:
			days -= 1462
		case days >= 1 && days < 61: // Excel counts a 29 February 1900
			days--
		}
		return Num(days), true
	}
	return storedNumber([]byte(text))
}

func (r *sheetReader) readInline(c *Cell, s *xmlscan.Scanner) error {
	text, runs, err := r.readRichText(s)
	c.Value, c.rich = Str(text), 0
	if runs != nil {
		r.sheet.rich = append(r.sheet.rich, runs)
		c.rich = -int32(len(r.sheet.rich))
	}
	return err
}

func (r *sheetReader) readFormula(s *xmlscan.Scanner) (*Formula, error) {
	switch string(s.Raw("t")) {
	case "shared":
		return r.readSharedFormula(s)
	case "array", "dataTable":
		return r.readArrayFormula(s)
	}
	return r.newFormula(s.Text())
}

// newFormula returns nil for no text, which Excel writes in a spilled cell.
func (r *sheetReader) newFormula(raw []byte) (*Formula, error) {
	if raw = bytes.TrimPrefix(raw, []byte("=")); len(raw) == 0 {
		return nil, nil
	}
	return &Formula{Text: decode(raw), Row: r.row, Col: r.col}, r.usage.addText(len(raw) + formulaCost)
}

// readSharedFormula returns the formula of a cell's group. Where the cell that
// carries the text is missing, the text stays empty, and is not recalculated.
func (r *sheetReader) readSharedFormula(s *xmlscan.Scanner) (*Formula, error) {
	index, leads := s.Int("si", -1), s.Raw("ref") != nil
	own, err := r.newFormula(s.Text())
	group := r.shared[index]
	switch {
	case own == nil && group != nil:
		return group, err
	case own == nil:
		own, err = &Formula{Row: r.row, Col: r.col}, r.usage.addText(2*formulaCost)
	case group != nil && group.Text == "":
		*group = *own
		return group, err
	case group != nil && !leads:
		return own, err
	}
	if r.shared == nil {
		r.shared = map[int]*Formula{}
	}
	r.shared[index] = own
	return own, err
}

func (r *sheetReader) readArrayFormula(s *xmlscan.Scanner) (*Formula, error) {
	here := Ref{r.sheet.Index, r.row, r.col}
	area := Area{here.Sheet, here.Row, here.Col, here.Row, here.Col}
	if ref := s.Attr("ref"); ref != "" {
		var ok bool
		if area, ok = ParseArea(ref, here.Sheet); !ok || !area.Contains(here) {
			return nil, errPlace.With(excerpt([]byte(ref)))
		}
	}
	var text []byte
	dataTable := string(s.Raw("t")) == "dataTable"
	if dataTable {
		text = dataTableText(s)
	} else {
		text = s.Text()
	}
	f, err := r.newFormula(text)
	if f == nil || err != nil {
		return nil, err
	}
	f.Array, f.DataTable, f.Area = !dataTable, dataTable, area
	if !area.Single() {
		r.arrays = append(r.arrays, f)
	}
	return f, nil
}

// dataTableText is what Excel shows for a data table: TABLE(row input, column input).
func dataTableText(s *xmlscan.Scanner) []byte {
	across, down := s.Attr("r1"), s.Attr("r2")
	if !s.Bool("dt2D") && !s.Bool("dtr") {
		across, down = "", across
	}
	return []byte("TABLE(" + across + "," + down + ")")
}
