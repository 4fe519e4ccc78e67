package data

import (
	"bytes"
	"strconv"

	"github.com/xuri/excelize/v2"

	"gumsheet/xlsx/lang"
)

// readWorkbook takes the sheet whose headers fit best.
func readWorkbook(file Cell, content []byte, columns []Column) (*Table, error) {
	f, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{RawCellValue: true, UnzipSizeLimit: 4 * MaxSize})
	if err != nil {
		return nil, file.Fault(lang.Explain(err))
	}
	defer f.Close()
	var best placement
	var chosen [][]Cell
	for _, sheet := range f.GetSheetList() {
		texts, err := f.GetRows(sheet)
		if err != nil {
			return nil, file.Fault(lang.Explain(err))
		}
		var rows [][]Cell
		for r, line := range texts {
			var row []Cell
			for c, text := range line {
				x, err := strconv.ParseFloat(text, 64)
				row = append(row, Cell{Text: clean(text), Line: r + 1, Column: c + 1, typed: err == nil && x-x == 0, number: x})
			}
			if len(row) > 0 {
				rows = append(rows, row)
			}
		}
		if p := place(rows, columns); p.score > best.score || chosen == nil {
			best, chosen = p, rows
		}
	}
	file.origin.sheet = true
	return assemble(file, chosen, best, columns, marks{})
}
