package writeback

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// record is a ledger's row. It lists its own fields, to be spooled and read back.
type record struct {
	texts   []*string
	numbers []*float64
}

func (r record) fields() []string {
	var fields []string
	for _, text := range r.texts {
		fields = append(fields, clip(*text, maxText))
	}
	for _, x := range r.numbers {
		fields = append(fields, strconv.FormatFloat(*x, 'g', -1, 64))
	}
	return fields
}

func (r record) restore(fields []string) {
	for i, text := range r.texts {
		*text = fields[i]
	}
	for i, x := range r.numbers {
		*x, _ = strconv.ParseFloat(fields[len(r.texts)+i], 64)
	}
}

type budgetRow struct {
	file, address, fileVerdict, verdict   string
	name, sheet, cell, unit, remark       string
	checksum, verified, verifiedAddress   string
	statedCombined, combined, statedK, k  float64
	statedExpanded, expanded, dof, errors float64
	warnings                              float64
}

func (b *budgetRow) record() record {
	return record{
		[]*string{&b.file, &b.address, &b.fileVerdict, &b.verdict, &b.name, &b.sheet, &b.cell, &b.unit, &b.remark, &b.checksum, &b.verified, &b.verifiedAddress},
		[]*float64{&b.statedCombined, &b.combined, &b.statedK, &b.k, &b.statedExpanded, &b.expanded, &b.dof, &b.errors, &b.warnings},
	}
}

func (l *Ledger) budgetRows(r *report.Report) []record {
	file := budgetRow{fileVerdict: string(r.Verdict), checksum: r.SHA256}
	file.file, file.address = l.locate(r.Path)
	if r.Output != "" {
		_, file.verifiedAddress = l.locate(r.Output)
		file.verified = filepath.Base(r.Output)
	}
	budgets := r.Budgets
	if len(budgets) == 0 {
		none := report.NewBudget()
		none.Verdict, none.Reason = r.Verdict, r.Reason
		budgets = []report.Budget{none}
	}
	rows := make([]budgetRow, len(budgets))
	records := make([]record, len(budgets))
	for i := range budgets {
		rows[i] = file
		rows[i].describe(&budgets[i], l.language)
		records[i] = rows[i].record()
	}
	for _, f := range r.Findings {
		for _, i := range f.Budgets {
			if i >= 0 && i < len(r.Budgets) {
				rows[i].count(f.Severity)
			}
		}
	}
	return records
}

func (row *budgetRow) describe(b *report.Budget, l lang.Language) {
	row.verdict, row.name, row.unit = string(b.Verdict), titleOf(b, l, 90), label(b.Unit, 20)
	row.sheet, row.cell = home(b)
	row.statedCombined, row.statedK, row.statedExpanded = b.Stated.Combined.Comparable(), b.Stated.K.Comparable(), b.Stated.Expanded.Comparable()
	row.combined, row.k, row.expanded, row.dof = b.Combined, b.K, b.Expanded, b.DOF
	remark := b.Reason
	if shares := b.Pareto(0); len(shares) > 0 {
		remark = cmp.Or(remark, largestShare.With(lang.Plain(label(shares[0].Label.In(l), 40)), lang.Number(100*shares[0].Share, 2)))
	}
	row.remark = clip(remark.In(l), 400)
}

func (row *budgetRow) count(s report.Severity) {
	switch s {
	case report.Error:
		row.errors++
	case report.Warning:
		row.warnings++
	}
}

// column is one of a ledger's columns. From the folder's on, they are not printed.
type column[Row any] struct {
	header lang.Text
	width  float64
	cell   func(*page, *Row) compose.Cell
}

func entry(c compose.Cell) compose.Cell { return c.As(compose.Entry) }

func linked(text, address, sheet, cell string) compose.Cell {
	c := entry(compose.Text(text)).Wrap()
	if text == "" || address == "" {
		return c
	}
	return c.Link(address, sheet, cmp.Or(cell, "A1"))
}

// shortPath keeps a file's own name in view; its folder has a column of its own.
func shortPath(path string) string {
	const room = 34
	if name := filepath.Base(path); len(path) > room && name != path {
		return "…" + string(filepath.Separator) + name
	}
	return path
}

func folderOf(path string) compose.Cell { return entry(compose.Text(filepath.Dir(path))) }

func budgetColumns() []column[budgetRow] {
	type row = budgetRow
	stated := func(symbol string) lang.Text { return statedShort.With(lang.Plain(symbol)) }
	ours := func(symbol string) lang.Text { return recomputedShort.With(lang.Plain(symbol)) }
	factor := func(k float64) compose.Cell { return entry(compose.Number(k).Format("0.000")) }
	count := func(n float64) compose.Cell { return entry(compose.Number(n).Format(`0;;\-`).Center()) }
	return []column[row]{
		{fileHeader, 32, func(_ *page, r *row) compose.Cell { return linked(shortPath(r.file), r.address, r.sheet, r.cell) }},
		{budgetHeader, 20, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.name)).Wrap() }},
		{sheetHeader, 13, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.sheet)).Wrap() }},
		{cellHeader, 6, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.cell)).Center() }},
		{verdictHeader, 14.5, func(p *page, r *row) compose.Cell { return p.verdict(report.Verdict(r.verdict)).Center() }},
		{errorsHeader, 6.5, func(_ *page, r *row) compose.Cell { return count(r.errors) }},
		{warningsHeader, 10, func(_ *page, r *row) compose.Cell { return count(r.warnings) }},
		{stated("u"), 9.5, func(_ *page, r *row) compose.Cell { return entry(significant(r.statedCombined, 4)) }},
		{ours("u"), 9.5, func(_ *page, r *row) compose.Cell { return entry(significant(r.combined, 4)).Bold() }},
		{ours("ν"), 8, func(_ *page, r *row) compose.Cell { return entry(freedom(r.dof)).Bold() }},
		{stated("k"), 8, func(_ *page, r *row) compose.Cell { return factor(r.statedK) }},
		{ours("k"), 8, func(_ *page, r *row) compose.Cell { return factor(r.k).Bold() }},
		{stated("U"), 9.5, func(_ *page, r *row) compose.Cell { return entry(significant(r.statedExpanded, 4)) }},
		{ours("U"), 9.5, func(_ *page, r *row) compose.Cell { return entry(significant(r.expanded, 4)).Bold() }},
		{unitHeader, 8, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.unit)).Center().Wrap() }},
		{deviationHeader, 9.5, func(_ *page, r *row) compose.Cell { return entry(deviation(r.statedExpanded, r.expanded)).Center() }},
		{remarkHeader, 32, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.remark)).Wrap() }},
		{folderHeader, 40, func(_ *page, r *row) compose.Cell { return folderOf(r.file) }},
		{fileVerdictHeader, 14.5, func(p *page, r *row) compose.Cell { return entry(p.text(report.Verdict(r.fileVerdict).Text())) }},
		{verifiedHeader, 34, func(_ *page, r *row) compose.Cell { return linked(r.verified, r.verifiedAddress, "", "") }},
		{lang.Plain("SHA-256"), 66, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.checksum)) }},
	}
}

type findingRow struct {
	file, address, sheet, cell, cells string
	severity, rule, message, fix      string
	effect, rank                      float64
}

func (f *findingRow) record() record {
	return record{[]*string{&f.file, &f.address, &f.sheet, &f.cell, &f.cells, &f.severity, &f.rule, &f.message, &f.fix}, []*float64{&f.effect}}
}

func (l *Ledger) findingRow(r *report.Report, group []report.Finding) record {
	f := &group[0]
	row := findingRow{
		sheet: f.Sheet, cell: f.Cell, severity: string(f.Severity), rule: f.Rule,
		message: f.Message.In(l.language), fix: f.FixText().In(l.language), effect: f.EffectOnU,
	}
	row.file, row.address = l.locate(r.Path)
	var cells []string
	for _, other := range group[:min(len(group), maxPlaces)] {
		if other.Sheet == f.Sheet {
			cells = append(cells, other.Cell)
		} else {
			cells = append(cells, other.Address())
		}
	}
	if len(group) > maxPlaces {
		cells = slices.Concat(cells, []string{"…"})
	}
	row.cells = strings.Join(cells, ", ")
	return row.record()
}

func findingColumns() []column[findingRow] {
	type row = findingRow
	return []column[row]{
		{rankHeader, 6, func(_ *page, r *row) compose.Cell { return entry(compose.Number(r.rank)).Left() }},
		{effectHeader, 10, func(_ *page, r *row) compose.Cell { return entry(change(r.effect)).Bold().Center() }},
		{severityHeader, 10, func(p *page, r *row) compose.Cell { return p.severity(report.Severity(r.severity)).Center() }},
		{ruleHeader, 18, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.rule)) }},
		{fileHeader, 32, func(_ *page, r *row) compose.Cell { return linked(shortPath(r.file), r.address, r.sheet, r.cell) }},
		{sheetHeader, 13, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.sheet)).Wrap() }},
		{cellsHeader, 12, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.cells)).Wrap() }},
		{findingHeader, 58, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.message)).Wrap() }},
		{fixLabel, 24, func(_ *page, r *row) compose.Cell { return entry(compose.Text(r.fix)).Wrap() }},
		{folderHeader, 40, func(_ *page, r *row) compose.Cell { return folderOf(r.file) }},
	}
}
