package report

import (
	"slices"

	"gumsheet/xlsx/lang"
)

// Trusted is a cell, or a range of readings, that was taken on trust.
type Trusted struct {
	Sheet, Cell string
	// Kind names the convention by which it was, such as raw-figure; Label says so in words.
	Kind  string
	Label lang.Text
	// Formula is empty for a typed figure, and Value NaN for a range.
	Formula string
	Value   float64
}

// TrustedHeading is what a list of trusted cells is called.
var TrustedHeading = lang.Text{EN: "Taken on trust", DE: "Ungeprüft übernommen"}

// trustedByKind gathers a budget's trusted cells, each kind where it first occurs.
func (b *Budget) trustedByKind() (groups [][]Trusted) {
	for _, t := range b.Trusted {
		i := slices.IndexFunc(groups, func(group []Trusted) bool { return group[0].Kind == t.Kind })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], t)
	}
	return groups
}

// TrustedLines lists a budget's trusted cells, a line for each kind and with so many cells at most.
func (b *Budget) TrustedLines(most int) (lines []lang.Text) {
	for _, group := range b.trustedByKind() {
		var cells []lang.Text
		for _, t := range group[:min(len(group), most)] {
			if t.Sheet == b.Sheet {
				t.Sheet = ""
			}
			cells = append(cells, lang.Plain(address(t.Sheet, t.Cell)))
		}
		if len(group) > most {
			cells = append(cells, lang.Plain("…"))
		}
		lines = append(lines, lang.Join(": ", group[0].Label, lang.Join(", ", cells...)))
	}
	return lines
}
