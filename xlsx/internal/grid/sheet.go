package grid

import (
	"strconv"
	"sync"

	"gumsheet/xlsx/internal/xmlscan"
	"gumsheet/xlsx/lang"
)

// chunk collects cells until their number is known. Growing one slice instead
// would allocate five times what is kept.
type chunk [512]Cell

// pooledChunks keeps a huge sheet from filling the pool.
const pooledChunks = 256

var chunks = sync.Pool{New: func() any { return new(chunk) }}

// sheetReader reads one sheet's XML.
type sheetReader struct {
	*reader
	sheet *Sheet

	row, col  int
	chunks    []*chunk
	count     int
	shared    map[int]*Formula
	arrays    []*Formula
	hasTables bool
	fault     Ref // the cell that an error is about
}

func (r *sheetReader) read() error {
	err := r.pkg.Scan(r.sheet.Part, func(s *xmlscan.Scanner) (err error) {
		for err == nil && s.Child(1) {
			switch string(s.Name()) {
			case "sheetPr":
				r.sheet.Filtered = s.Bool("filterMode")
			case "autoFilter":
				r.sheet.Filtered = r.sheet.Filtered || filters(s)
			case "cols":
				r.readColumns(s)
			case "sheetData":
				err = r.readRows(s)
			case "mergeCells":
				err = r.readMerged(s)
			case "tableParts":
				r.hasTables = true
			}
		}
		return err
	})
	if err != nil {
		return err
	}
	if err := r.usage.addCells(r.count % len(chunk{})); err != nil {
		return err
	}
	return r.finish()
}

// filters reports whether an autoFilter has a criterion. A filterColumn
// without one only hides its button.
func filters(s *xmlscan.Scanner) bool {
	for depth := s.Depth(); s.Child(depth); {
		if s.Is("filterColumn") && s.Child(depth+1) {
			return true
		}
	}
	return false
}

func (r *sheetReader) readColumns(s *xmlscan.Scanner) {
	// Ranges do not overlap in a sound file, so more than a sheet's width is
	// never marked.
	for marked := 0; marked < LastCol && s.Child(2); {
		if !s.Bool("hidden") && !isZero(s.Raw("width")) {
			continue
		}
		first, last := s.Int("min", 1), min(s.Int("max", 0), LastCol)
		if missing := last + 1 - len(r.sheet.hiddenCols); missing > 0 {
			r.sheet.hiddenCols = append(r.sheet.hiddenCols, make([]bool, missing)...)
		}
		for col := first; col <= last; col++ {
			r.sheet.hiddenCols[col] = true
			marked++
		}
	}
}

func isZero(raw []byte) bool {
	if len(raw) == 0 || raw[0] != '0' {
		return false
	}
	x, err := strconv.ParseFloat(string(raw), 64)
	return err == nil && x == 0
}

func (r *sheetReader) readRows(s *xmlscan.Scanner) error {
	for s.Child(2) {
		if !s.Is("row") {
			continue
		}
		if r.row, r.col = s.Int("r", r.row+1), 0; r.row < 1 || r.row > LastRow {
			return errPlace.With(lang.Plain("A" + strconv.Itoa(r.row)))
		}
		if (s.Bool("hidden") || isZero(s.Raw("ht"))) && len(r.sheet.hiddenRows) < LastRow {
			r.sheet.hiddenRows = append(r.sheet.hiddenRows, int32(r.row))
		}
		for s.Child(3) {
			if !s.Is("c") {
				continue
			}
			if err := r.place(s.Raw("r")); err != nil {
				return err
			}
			if err := r.readCell(s); err != nil {
				r.fault = Ref{r.sheet.Index, r.row, r.col}
				return err
			}
		}
	}
	return nil
}

// place moves to a cell's address; a cell without one follows the last.
func (r *sheetReader) place(address []byte) error {
	if len(address) == 0 {
		if r.col++; r.col > LastCol {
			return errPlace.With(lang.Plain(Ref{Row: r.row, Col: r.col}.A1()))
		}
		return nil
	}
	var ok bool
	if r.row, r.col, ok = parseA1(address); !ok {
		return errPlace.With(excerpt(address))
	}
	return nil
}

func (r *sheetReader) add(c *Cell) error {
	const size = len(chunk{})
	if c.Formula != nil {
		if err := r.usage.addFormula(); err != nil {
			return err
		}
	}
	if r.count%size == 0 {
		r.chunks = append(r.chunks, chunks.Get().(*chunk))
	}
	r.chunks[r.count/size][r.count%size] = *c
	if r.count++; r.count%size == 0 {
		return r.usage.addCells(size)
	}
	return nil
}

// collected returns the cells in one slice, and the chunks to their pool.
func (r *sheetReader) collected() []Cell {
	cells := make([]Cell, 0, r.count)
	for i, c := range r.chunks {
		used := c[:min(len(c), r.count-len(cells))]
		if cells = append(cells, used...); i < pooledChunks {
			clear(used)
			chunks.Put(c)
		}
	}
	r.chunks = nil
	return cells
}

func (r *sheetReader) readMerged(s *xmlscan.Scanner) error {
	for s.Child(2) {
		if area, ok := ParseArea(s.Attr("ref"), r.sheet.Index); ok {
			if err := r.usage.addEntry(0); err != nil {
				return err
			}
			r.sheet.Merged = append(r.sheet.Merged, area)
		}
	}
	return nil
}
