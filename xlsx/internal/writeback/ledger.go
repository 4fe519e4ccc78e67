package writeback

import (
	"cmp"
	"io"
	"math"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"gumsheet/xlsx/compose"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// maxLedgerRows stays below the rows of a sheet.
const maxLedgerRows = 1_000_000

// Ledger gathers the reports of many files into one workbook. Their rows wait
// in a temporary file; memory holds a few bytes for each. It is not safe for
// concurrent use.
type Ledger struct {
	folder   string
	language lang.Language
	version  string

	rows     spool
	budgets  []ticket
	findings []rankedFinding

	filesBy, budgetsBy map[report.Verdict]int
	// rules counts errors and warnings.
	rules map[string]int
}

type rankedFinding struct {
	ticket
	severity int8
	weight   float64
}

// NewLedger starts a ledger that will be saved at path, from where its links lead.
func NewLedger(path string, l lang.Language) *Ledger {
	folder, _ := filepath.Abs(filepath.Dir(path))
	return &Ledger{
		folder: folder, language: l,
		filesBy: map[report.Verdict]int{}, budgetsBy: map[report.Verdict]int{}, rules: map[string]int{},
	}
}

// Add enters a file: a row for each budget, or one that says why it has none, and its findings.
func (l *Ledger) Add(r *report.Report) error {
	l.version = cmp.Or(l.version, r.Version)
	l.filesBy[r.Verdict]++
	for _, b := range r.Budgets {
		l.budgetsBy[b.Verdict]++
	}
	for _, row := range l.budgetRows(r) {
		t, err := l.rows.add(row.fields())
		if err != nil {
			return err
		}
		l.budgets = append(l.budgets, t)
	}
	for _, group := range report.Groups(r.Findings) {
		f := &group[0]
		t, err := l.rows.add(l.findingRow(r, group).fields())
		if err != nil {
			return err
		}
		severity := slices.Index([]report.Severity{report.Note, report.Warning, report.Error}, f.Severity)
		l.findings = append(l.findings, rankedFinding{t, int8(severity), weight(f)})
		if f.Severity != report.Note {
			l.rules[f.Rule]++
		}
	}
	return nil
}

// weight is the size of the effect on U. Where that is unknown, an error ranks
// with the least of the errors, which move U by 1 %, and the rest come last.
func weight(f *report.Finding) float64 {
	switch {
	case !math.IsNaN(f.EffectOnU):
		return math.Abs(f.EffectOnU)
	case f.Severity == report.Error:
		return 0.01
	}
	return 0
}

// Write writes the ledger as it stands. More files may be added afterwards.
func (l *Ledger) Write(w io.Writer) error {
	slices.SortStableFunc(l.findings, func(a, b rankedFinding) int {
		return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(b.severity, a.severity))
	})
	sheets := ledgerSheets{Ledger: l, book: compose.Book{Title: ledgerTitle.In(l.language), Created: time.Now()}}
	sheets.layOut()
	return cmp.Or(sheets.book.Write(w), sheets.err)
}

// Close removes the temporary file.
func (l *Ledger) Close() error { return l.rows.close() }

// locate returns a file's name for the ledger, and its address. Both are
// relative for a file below the ledger's folder, which can then be moved as a whole.
func (l *Ledger) locate(path string) (name, address string) {
	absolute, err := filepath.Abs(path)
	if err != nil || path == "" {
		return path, ""
	}
	if relative, err := filepath.Rel(l.folder, absolute); err == nil && filepath.IsLocal(relative) {
		return relative, (&url.URL{Path: filepath.ToSlash(relative)}).String()
	}
	return path, fileURL(filepath.ToSlash(absolute))
}

// fileURL takes /home/a, C:/a and //server/share/a.
func fileURL(path string) string {
	if share, ok := strings.CutPrefix(path, "//"); ok {
		host, rest, _ := strings.Cut(share, "/")
		return (&url.URL{Scheme: "file", Host: host, Path: "/" + rest}).String()
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(path, "/")}).String()
}
