package audit

import (
	"fmt"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"gumsheet/xlsx/internal/rule"
	"gumsheet/xlsx/internal/testbook"
	"gumsheet/xlsx/report"
)

var withShares = lines(
	[]string{"Source", "u(xi)", "ci", "ui(y)", "Share"},
	[]string{"Scale", "0.3", "1", "=B#*C#"},
	[]string{"Heat", "0.4", "-1", "=B#*C#"},
	[]string{"Force", "1.2", "1", "=B#*C#"},
	[]string{"Combined uncertainty", "", "", "=SQRT(SUMSQ(D2:D4))"},
)

func sharesNotes(out Outcome) (cells string) {
	for _, f := range out.Findings {
		if f.Rule == rule.Shares.ID && f.Severity == report.Note {
			cells += f.Cell
		}
	}
	return cells
}

func TestShareColumn(t *testing.T) {
	for share, want := range map[string]string{
		"=ABS(D%d)/1.9":        "E4",
		"=ROUND(D%d/D5*100,1)": "E4",
		"=(D%d/D5)^2":          "",
		"=100*D%d^2/D5^2":      "",
		"=ABS(D%d)/250*100":    "", // relative to the measurand: no share at all
	} {
		var changes []string
		for row := 2; row <= 4; row++ {
			changes = append(changes, fmt.Sprint("E", row), fmt.Sprintf(share, row))
		}
		out := check(t, edited(withShares, changes...))
		if expect(t, out); sharesNotes(out) != want {
			t.Errorf("%s: notes at %q, want %q", share, sharesNotes(out), want)
		}
	}
}

func TestSharesInCharts(t *testing.T) {
	helpers := slices.Concat(
		[]string{"H2", "=ABS(D2)", "H3", "=ABS(D3)", "H4", "=ABS(D4)"},
		[]string{"I2", "=D2^2", "I3", "=D3^2", "I4", "=D4^2"},
		[]string{"J2", "5", "J3", "7", "J4", "11"})
	for _, c := range []struct {
		kind         excelize.ChartType
		column, want string
	}{
		{excelize.Pie, "D", "D2"}, {excelize.Doughnut, "H", "H2"},
		{excelize.Pie, "I", ""}, {excelize.Pie, "J", ""}, {excelize.Bar, "D", ""},
	} {
		file, err := excelize.OpenFile(testbook.File(t, edited(withShares, helpers...)))
		if err == nil {
			values := fmt.Sprintf("S!$%s$2:$%[1]s$4", c.column)
			err = file.AddChart("S", "L1", &excelize.Chart{Type: c.kind, Series: []excelize.ChartSeries{{Values: values}}})
		}
		if err != nil {
			t.Fatal(err)
		}
		data, err := file.WriteToBuffer()
		if err != nil {
			t.Fatal(err)
		}
		if got := sharesNotes(checkBook(t, testbook.Read(t, data.Bytes()))); got != c.want {
			t.Errorf("chart %d of column %s: notes at %q, want %q", c.kind, c.column, got, c.want)
		}
	}
}
