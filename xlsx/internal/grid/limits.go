package grid

import (
	"sync/atomic"

	"gumsheet/xlsx/lang"
)

// The limits of a workbook. Together they keep it well under 1 GB.
const (
	MaxSheets = 2_000
	// MaxCells counts cells with a value or a formula; empty ones are free.
	MaxCells = 2_000_000
	// MaxFormulas counts those with a formula, which take several times the memory.
	MaxFormulas = 600_000
	// MaxText bounds the bytes of all texts and formulas.
	MaxText = 128 << 20
	// MaxEntries counts names, styles, merged ranges and table columns.
	MaxEntries = 1_000_000
)

// What holding a text, a formula or a run of rich text costs beyond its
// characters. It counts towards MaxText, or tiny ones would be free.
const (
	stringCost  = 48
	formulaCost = 48
	runCost     = 32
)

// usage is what a workbook has taken so far, over all the sheets being read.
type usage struct{ cells, formulas, text, entries atomic.Int64 }

func (u *usage) addCells(n int) error {
	if u.cells.Add(int64(n)) > MaxCells {
		return errCells.With(lang.Int(MaxCells))
	}
	return nil
}

func (u *usage) addFormula() error {
	if u.formulas.Add(1) > MaxFormulas {
		return errFormulas.With(lang.Int(MaxFormulas))
	}
	return nil
}

func (u *usage) addText(n int) error {
	if u.text.Add(int64(n)) > MaxText {
		return errText.With(lang.Int(MaxText >> 20))
	}
	return nil
}

// addEntry counts one entry, with the length of the text that it keeps.
func (u *usage) addEntry(text int) error {
	if u.entries.Add(1) > MaxEntries {
		return errEntries.With(lang.Int(MaxEntries))
	}
	return u.addText(text)
}
