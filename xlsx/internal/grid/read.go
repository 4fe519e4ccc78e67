package grid

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/lang"
)

// parallelFrom is the size of sheet XML from which more cores pay.
const parallelFrom = 512 << 10

// reader holds what the sheets of one workbook share while they are read.
type reader struct {
	pkg     *archive.Package
	book    *Book
	strings []sharedString
	usage   usage
}

// job is one sheet to read, and what came of it.
type job struct {
	sheet     *Sheet
	size      int
	hasTables bool
	err       error
}

// Read takes a snapshot of a workbook. Skip, unless nil, is asked about each
// sheet once names and sheet list are known; a sheet that it skips keeps its
// index and has no cells.
func Read(p *archive.Package, skip func(*Book, *Sheet) bool) (*Book, error) {
	r := &reader{pkg: p, book: &Book{}}
	links, err := p.Relationships(p.WorkbookPart())
	if err != nil {
		return nil, err
	}
	if err := r.readWorkbook(links); err != nil {
		return nil, err
	}
	var jobs []*job
	for _, s := range r.book.Sheets {
		if s.Skipped = skip != nil && skip(r.book, s); !s.Skipped && s.Part != "" {
			jobs = append(jobs, &job{sheet: s, size: p.Size(s.Part)})
		}
	}
	if err := r.readShared(links); err != nil {
		return nil, err
	}
	r.run(jobs)
	seen := map[string]bool{}
	for _, j := range jobs {
		if j.err != nil {
			return nil, j.err
		}
		if j.hasTables {
			if err := r.readTables(j.sheet, seen); err != nil {
				return nil, errInSheet.With(lang.Plain(j.sheet.Name), lang.Explain(err))
			}
		}
	}
	book := r.book
	book.charts = sync.OnceValue(func() []Chart { return readCharts(p, book) })
	return book, nil
}

// readShared reads the parts that cells refer to.
func (r *reader) readShared(links []archive.Relationship) error {
	if part := r.linked(links, "styles", "xl/styles.xml"); part != "" {
		if err := r.pkg.Scan(part, r.readStyles); err != nil {
			return err
		}
	}
	if part := r.linked(links, "sharedStrings", "xl/sharedStrings.xml"); part != "" {
		return r.pkg.Scan(part, r.readStrings)
	}
	return nil
}

// linked finds a part by its link, or else under its usual name.
func (r *reader) linked(links []archive.Relationship, kind, usual string) string {
	for _, link := range links {
		if link.Kind() == kind && r.pkg.Has(link.Target) {
			return link.Target
		}
	}
	if r.pkg.Has(usual) {
		return usual
	}
	return ""
}

// run reads the sheets: those of a large workbook on all cores, largest first.
func (r *reader) run(jobs []*job) {
	total := 0
	for _, j := range jobs {
		total += j.size
	}
	queue := slices.SortedStableFunc(slices.Values(jobs), func(a, b *job) int { return cmp.Compare(b.size, a.size) })
	var next atomic.Int64
	work := func() {
		for i := next.Add(1); i <= int64(len(queue)); i = next.Add(1) {
			r.do(queue[i-1])
		}
	}
	var others sync.WaitGroup
	if total >= parallelFrom {
		for range min(runtime.GOMAXPROCS(0), len(jobs)) - 1 {
			others.Go(work)
		}
	}
	work()
	others.Wait()
}

func (r *reader) do(j *job) {
	// The caller cannot recover a panic of another goroutine.
	defer func() {
		if cause := recover(); cause != nil {
			j.err = fmt.Errorf("internal error in sheet %q: %v", j.sheet.Name, cause)
		}
	}()
	s := &sheetReader{reader: r, sheet: j.sheet}
	err := s.read()
	j.hasTables = s.hasTables
	switch name := lang.Plain(j.sheet.Name); {
	case err != nil && s.fault.Valid():
		j.err = errInCell.With(name, lang.Plain(s.fault.A1()), lang.Explain(err))
	case err != nil:
		j.err = errInSheet.With(name, lang.Explain(err))
	}
}
