package stress

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/grid"
)

const (
	gigabyte = 1 << 20 // kB
	// cpuSeconds is some three times what the slowest case needs. It catches work that grows with the square of a workbook.
	cpuSeconds = 40
)

// capped runs the program with 1 GB of memory and a cap on processor time, which a
// busy machine does not use up. The cap is on data: Go reserves far more address space than it uses.
func capped(t *testing.T, args ...string) string {
	t.Helper()
	limits := fmt.Sprintf(`ulimit -c 0 && ulimit -d %d && ulimit -t %d && exec "$@"`, gigabyte, cpuSeconds)
	cmd := exec.CommandContext(t.Context(), "/bin/sh", append([]string{"-c", limits, "sh", program(t), "--lang", "en"}, args...)...)
	// Each thread takes memory of its own.
	cmd.Env = append(cmd.Environ(), "GOMAXPROCS=2")
	var errs strings.Builder
	cmd.Stderr = &errs
	out, err := cmd.Output()
	if cmd.ProcessState == nil || !cmd.ProcessState.Exited() || errs.Len() > 0 {
		t.Fatalf("%v\n%.1000s", err, &errs)
	}
	t.Log("processor time:", cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
	return string(out)
}

type largeCase struct {
	name    string
	book    func(testing.TB) []byte
	verdict string
	// budgets is their number, and u that of the last, or 0 for any.
	budgets int
	u       float64
	// mistakes is their number, and first the beginning of the first.
	mistakes int
	first    string
}

func sheets(make func() []sheet) func(testing.TB) []byte {
	return func(t testing.TB) []byte { return book(t, make()...) }
}

func single(make func() sheet) func(testing.TB) []byte {
	return func(t testing.TB) []byte { return book(t, make()) }
}

func wrongDivisor(s sheet, top int) { s.set("D", top+6, "=SQRT(2)") }

const links = 200_000

var largeCases = []largeCase{
	{"styled empty cells", styledEmptyCells, "pass", 1, combined(6), 0, ""},
	{"chain", sheets(func() []sheet { return chain(links, "=A%d*1 => 0.006", "0.006") }), "pass", 1, combined(6), 0, ""},
	{"stale chain", sheets(func() []sheet { return chain(links, "=A%d*1 => 0.001", "0.006") }), "warn", 1, combined(6), 1, "stale-value Sheet2!A200000"},
	{"erroring chain", sheets(func() []sheet { return chain(links, "=A%d*1", "=1/0") }), "fail", 1, 0, 1, "formula-error Sheet2!A200001"},
	{"circular chain", sheets(func() []sheet { return chain(links, "=A%d*1 => 0.006", "=A1 => 0.006") }), "fail", 1, 0, 1, "formula-error Sheet2!A200001"},
	{"text at a chain's far end", sheets(func() []sheet {
		all := chain(links, "=A%d*1", "=SUM(B1:B2)")
		all[1]["B1"], all[1]["B2"] = "0.002", "'0.004"
		return all
	}), "fail", 1, 0, 1, "text-number Sheet2!B2"},
	{"many causes at a chain's far end", sheets(func() []sheet {
		all := chain(links, "=A%d*1", "=SUM(B:B)")
		for row := 1; row <= 300; row++ {
			all[1].set("B", row, "=Macro(%d) => 0.00001", row)
			all[1].set("B", 300+row, "'0.00001")
			all[1].set("B", 600+row, "=1/100000 => 0")
		}
		return all
	}), "warn", 1, 0, 300 + 50, "text-number"},
	{"circular budget", single(func() sheet {
		s := oneBudget(6)
		s["B2"] = "=F10/10"
		return s
	}), "fail", 1, 0, 1, "formula-error"},
	{"whole columns", sheets(wholeColumns), "pass", 1, combined(6), 0, ""},
	{"residuals from a column's mean", sheets(func() []sheet { return derived("=A%d-AVERAGE(A:A)", "=SQRT(SUMSQ(Sheet2!B:B)/20000)*6") }), "pass", 1, combined(6), 0, ""},
	{"running totals", sheets(func() []sheet { return derived("=SUM(A$1:A%d)/%[1]d", "=MIN(Sheet2!B:B)") }), "pass", 1, combined(6), 0, ""},
	{"ranks", sheets(func() []sheet { return derived("=RANK(A%d,A:A)", "=MIN(Sheet2!B:B)*0.006") }), "pass", 1, combined(6), 0, ""},
	{"readings as text", sheets(func() []sheet {
		all := derived("=A%d-AVERAGE(A:A)", "=MAX(Sheet2!B:B)")
		for row := 3; row <= 5002; row++ {
			all[1].set("A", row, "'0.1")
		}
		return all
	}), "warn", 1, 0, 5000, "text-number"},
	{"one wrong cell under 2000 budgets", single(func() sheet {
		s := stacked(2000, func(s sheet, top int) { s.set("D", top+6, "=$J$1") })
		s["J1"] = "=SQRT(2)"
		return s
	}), "fail", 2000, combined(6), -1, "divisor"},
	{"2000 budgets on one failing chain", sheets(func() []sheet {
		return []sheet{stacked(2000, func(s sheet, top int) { s.set("B", top+6, "=Sheet2!A1") }), chain(20_000, "=A%d*1", "=1/0")[1]}
	}), "fail", 2000, 0, 1, "formula-error Sheet2!A20001"},
	{"400 budgets side by side", single(sideBySide), "pass", 400, combined(6), 0, ""},
	{"5000 rows", single(func() sheet { return oneBudget(5000) }), "pass", 1, combined(5000), 0, ""},
	{"5000 wrong rows", single(func() sheet {
		s := oneBudget(5000)
		for row := 2; row <= 5001; row++ {
			s.set("D", row, "=SQRT(2)")
		}
		return s
	}), "fail", 1, combined(5000), 5000, "divisor Sheet1!D"},
	{"820 budgets", single(func() sheet { return stacked(820, nil) }), "pass", 820, combined(6), 0, ""},
	{"8200 budgets", single(func() sheet { return stacked(8200, nil) }), "pass", 8200, combined(6), 0, ""},
	{"820 sheets", sheets(func() []sheet { return slices.Repeat([]sheet{oneBudget(6)}, 820) }), "pass", 820, combined(6), 0, ""},
	{"4000 wrong budgets", single(func() sheet { return stacked(4000, wrongDivisor) }), "fail", 4000, combined(6), 4000, "divisor Sheet1!D7"},
	// Each level adds 2² + … + 6² = 90 to the first one's 91.
	{"1000 nested budgets", single(func() sheet { return nested(1000, 1) }), "pass", 1000, math.Sqrt((91+999*90)/3.0) / 1000, 0, ""},
	{"nest that forks", single(func() sheet {
		s := nested(100, 5)
		wrongDivisor(s, 1)
		return s
	}), "fail", 100, 0, -1, "divisor Sheet1!D7"},
}

func styledEmptyCells(t testing.TB) []byte {
	var rows strings.Builder
	for row := 16; row <= 1<<20; row += 16 {
		fmt.Fprintf(&rows, `<row r="%d" s="0" customFormat="1"><c r="A%[1]d" s="0"/><c r="XFD%[1]d" s="0"/></row>`, row)
	}
	return bookWithRows(t, rows.String())
}

// wholeColumns sums a whole column of contributions, and takes a half-width from whole columns of readings.
func wholeColumns() []sheet {
	const rows = 20_000
	budget, data := oneBudget(6), readings(rows)
	for _, cell := range []string{"F8", "F9", "F10"} {
		delete(budget, cell)
	}
	budget["B8"], budget["B9"], budget["B10"] = "=SQRT(SUMSQ(F:F))", "2", "=B8*B9"
	budget["B7"] = "=AVERAGE(Sheet2!A:A)*SUM(Sheet2!B:B)"
	for row := 1; row <= rows; row++ {
		data.set("B", row, "=VLOOKUP(A%d,A:A,1,FALSE)/SUM(A:A)", row)
	}
	return []sheet{budget, data}
}

// derived takes a half-width from a column that has a formula for each of 20,000 readings.
func derived(each, width string) []sheet {
	const rows = 20_000
	budget, data := oneBudget(6), readings(rows)
	budget["B7"] = width
	for row := 1; row <= rows; row++ {
		data.set("B", row, each, row)
	}
	return []sheet{budget, data}
}

func sideBySide() sheet {
	s := sheet{}
	for i := range 400 {
		move := func(address string) string {
			row, col, _ := grid.ParseA1(address)
			return grid.Ref{Row: row, Col: col + 8*i}.A1()
		}
		for address, content := range oneBudget(6) {
			s[move(address)] = referencePattern.ReplaceAllStringFunc(content, move)
		}
	}
	return s
}

func TestLargeWorkbooks(t *testing.T) {
	for _, c := range largeCases {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			path := save(t, "a.xlsx", c.book(t))
			r := parseResult(t, capped(t, "verify", path, "--json", "--trials", "1000"))
			if r.Verdict != c.verdict || len(r.Budgets) != c.budgets {
				t.Fatalf("%s with %d budgets, want %s with %d. %s%s %.5q", r.Verdict, len(r.Budgets), c.verdict, c.budgets, r.Error, r.Reason, r.mistakes())
			}
			if u := r.Budgets[c.budgets-1].Combined; c.u != 0 && math.Abs(u/c.u-1) > 1e-9 {
				t.Errorf("u = %v, want %v", u, c.u)
			}
			got := r.mistakes()
			if c.mistakes >= 0 && len(got) != c.mistakes || !strings.HasPrefix(strings.Join(got, ", "), c.first) {
				t.Errorf("%d mistakes, want %d from %q on: %.200s", len(got), c.mistakes, c.first, strings.Join(got, ", "))
			}
		})
	}
}

func TestAPartOfALongTableIsNoBudget(t *testing.T) {
	t.Parallel()
	if r := parseResult(t, capped(t, "audit", save(t, "a.xlsx", book(t, oneBudget(6000))), "--json")); r.Verdict != "unchecked" {
		t.Errorf("%s: %q", r.Verdict, r.mistakes())
	}
}

func TestTheTerminalTakesThousandsOfFindings(t *testing.T) {
	t.Parallel()
	path := save(t, "a.xlsx", book(t, stacked(2000, wrongDivisor)))
	last := fmt.Sprint("F", 1+1999*(6+below)+6)
	if out := capped(t, "audit", path, "--verbose"); !strings.Contains(out, last) {
		t.Errorf("%s is missing from %d bytes of output", last, len(out))
	}
}

func TestTenThousandFilesRunInFlatMemory(t *testing.T) {
	t.Parallel()
	s := oneBudget(6)
	wrongDivisor(s, 1)
	run := func(files int) int {
		ledger := filepath.Join(t.TempDir(), "ledger.xlsx")
		megabytes := peak(t, "audit", folderOf(t, files, book(t, s)), "--ledger", ledger)
		if size := len(contentOf(t, ledger)); size < 10*files {
			t.Errorf("the ledger of %d files has %d bytes", files, size)
		}
		return megabytes
	}
	// Ten times the files may not take even twice the memory.
	few, many := run(1000), run(10_000)
	if t.Log(few, "and", many, "MB"); few == 0 || many > 2*few {
		t.Errorf("%d MB for 1,000 files, %d MB for 10,000", few, many)
	}
}
