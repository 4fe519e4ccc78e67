// Package seal keeps a second copy of a template's formulas, by which a cell
// that was typed over can be told from an input.
//
// A seal is a hidden defined name that reads CHOOSE(2,cell,formula). No cell
// uses it, but Excel and LibreOffice adjust its references like any others
// when the lab inserts rows, moves cells or renames sheets.
package seal

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"gumsheet/xlsx/internal/formula"
	"gumsheet/xlsx/internal/grid"
)

const (
	prefix = "_gumsheet_seal_"
	// maxLength keeps a name within what Excel's own dialog would take.
	maxLength = 2000
)

// token matches texts, names and references to other sheets too, so that they are passed over whole.
var token = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"[^"]*"|(?:'[^']*')+![$\w:]+|[\pL\pN\pM_.$:]+\(?`)
})

var reference = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\$?([A-Z]{1,3})\$?(\d+)`) })

// Make returns the n-th seal of a workbook, for the formula in a cell. sheet is
// quoted, as are the sheets that the formula names. Too long a formula gets none.
func Make(n int, sheet, cell, text string) (name, definition string, ok bool) {
	// A name's relative references would move with the cursor, and those without a sheet with the open tab.
	definition = token().ReplaceAllStringFunc("CHOOSE(2,"+cell+","+text+")", func(word string) string {
		first, last, isRange := strings.Cut(word, ":")
		if reference().FindString(first) != first || first == "" || isRange && reference().FindString(last) != last {
			return word
		}
		return sheet + "!" + reference().ReplaceAllString(word, "$$$1$$$2")
	})
	return prefix + strconv.Itoa(n), definition, len(definition) <= maxLength
}

// Seal is a cell and the formula that the template gave it.
type Seal struct {
	Cell    grid.Ref
	Formula *formula.Node
}

// Read returns a workbook's seals, less those whose cells were deleted.
func Read(e *formula.Engine) []Seal {
	var seals []Seal
	for _, name := range e.Book().Names {
		if !strings.HasPrefix(name.Name, prefix) || strings.Contains(name.Formula, "#REF!") {
			continue
		}
		n, err := e.Parse(name.Formula, grid.Ref{Sheet: max(name.Sheet, 0), Row: 1, Col: 1})
		if err != nil || n.Op != "CHOOSE" || len(n.Args) != 3 || n.Args[1].Kind != formula.Reference || !n.Args[1].Area.Single() {
			continue
		}
		seals = append(seals, Seal{Cell: n.Args[1].Area.First(), Formula: n.Args[2]})
	}
	return seals
}
