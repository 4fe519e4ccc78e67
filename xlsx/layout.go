package xlsx

import (
	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/labels"
	"gumsheet/xlsx/lang"
)

// Layout is a lab's own description of where the columns and results of its budgets are.
type Layout struct{ layout *labels.Layout }

// ReadLayout reads a layout file.
func ReadLayout(path string) (*Layout, error) {
	data, err := archive.ReadFile(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	return ParseLayout(path, data)
}

// ParseLayout reads a layout file from memory. Errors start with its name.
func ParseLayout(name string, data []byte) (*Layout, error) {
	layout, err := labels.ParseLayout(name, data)
	if err != nil {
		return nil, err
	}
	return &Layout{layout}, nil
}

// LayoutExample returns a commented layout file to start from.
func LayoutExample() lang.Text { return labels.Example }

func (l *Layout) parsed() *labels.Layout {
	if l == nil {
		return nil
	}
	return l.layout
}
