package templates

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gumsheet/templates/internal/data"
	"gumsheet/xlsx/lang"
)

// instrumentRows are the rows of a table that belong to one workbook.
type instrumentRows struct {
	name string
	rows []data.Row
}

// instruments groups a table's rows. A row that names no instrument continues
// the one above. It gives nothing if no column tells instruments apart.
func instruments(t *data.Table) []instrumentRows {
	columns := []string{"file", "id", "serial"}
	i := slices.IndexFunc(columns, t.Has)
	if i < 0 {
		return nil
	}
	var groups []instrumentRows
	index, name := map[string]int{}, ""
	for _, row := range t.Rows {
		if cell := row.Cell(columns[i]); !cell.Empty() {
			name = cell.Text
		}
		if _, ok := index[name]; !ok {
			index[name] = len(groups)
			groups = append(groups, instrumentRows{name: name})
		}
		groups[index[name]].rows = append(groups[index[name]].rows, row)
	}
	return groups
}

func oneInstrument(t *data.Table) error {
	if groups := instruments(t); len(groups) > 1 {
		return groups[1].rows[0].Fault(msgSeveral.With(lang.Int(len(groups))))
	}
	return nil
}

func (o *order) buildEach() ([]Workbook, error) {
	if len(o.tables) == 0 {
		book, err := o.build(nil)
		if err != nil {
			return nil, err
		}
		return []Workbook{book}, nil
	}
	var books []Workbook
	taken := map[string]bool{}
	for _, group := range o.groups() {
		book, err := o.build(append([]*data.Table{o.tables[0].Only(group.rows)}, o.tables[1:]...))
		if err != nil {
			return nil, err
		}
		if group.name != "" {
			book.Name = fileName(group.name)
		}
		// Windows and macOS do not tell names apart by case.
		for n, stem := 2, strings.TrimSuffix(book.Name, ".xlsx"); taken[strings.ToLower(book.Name)]; n++ {
			book.Name = stem + "-" + strconv.Itoa(n) + ".xlsx"
		}
		taken[strings.ToLower(book.Name)] = true
		books = append(books, book)
	}
	return books, nil
}

func (o *order) groups() []instrumentRows {
	table := o.tables[0]
	if groups := instruments(table); groups != nil {
		return groups
	}
	// One row of a series or of a budget makes no workbook.
	if !o.template.StrictColumns {
		return []instrumentRows{{rows: table.Rows}}
	}
	var groups []instrumentRows
	for i := range table.Rows {
		groups = append(groups, instrumentRows{o.template.Name + "-" + strconv.Itoa(i+1), table.Rows[i : i+1]})
	}
	return groups
}

// fileName turns a user's words into a name that stays inside its folder, on Windows too.
func fileName(words string) string {
	stem := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("-_.", r) {
			return r
		}
		return '_'
	}, strings.TrimSuffix(words, ".xlsx")))
	name := strings.Trim(string(stem[:min(len(stem), 60)]), "._-")
	device, _, _ := strings.Cut(strings.ToUpper(name), ".")
	if slices.Contains([]string{"CON", "PRN", "AUX", "NUL", "COM", "LPT"}, strings.TrimRight(device, "0123456789")) || name == "" {
		name = "_" + name
	}
	return name + ".xlsx"
}
