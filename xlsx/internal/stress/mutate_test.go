package stress

import (
	"context"
	"fmt"
	"html"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	cellPattern      = regexp.MustCompile(`(?s)<c r="([A-Z]+[0-9]+)"[^>]*[^/>]>.*?</c>`)
	formulaPattern   = regexp.MustCompile(`<f>([^<]+)</f>`)
	referencePattern = regexp.MustCompile(`\$?\b[A-Z]{1,2}\$?[0-9]+\b`)
	operatorPattern  = regexp.MustCompile(`[-+*/^]`)
	// notANumber is how Go prints one, and how it shows a wrong format verb or an argument that is missing.
	notANumber = regexp.MustCompile(`\bNaN\b|[+-]Inf\b|%!|\{[0-9]\}`)

	oddNumbers  = []string{"0", "-1", "1", "0.5", "1e308", "-1e308", "5e-324", "1e-170", "1e160", "1e15", "2", "100", "-0.001", "1e9"}
	oddTexts    = []string{"", " ", "∞", "-", "1,5", "n/a", "normal", "Rechteck", "t", "U-shaped", "Trapez", "µm", "K", "%", "k", "u_c", "y = a/b", "U (k=0)", "=1+1", "<b>"}
	oddFormulas = []string{"1/0", "NA()", "@", "-@", "@*0", "@^2", "@^0.5", "SQRT(-@)", "@*1E+200", "@*1E-200", "SQRT(SUMSQ(@:@))", "SQRT(@^2+@^2)", "SUM(@:@)", "STDEV(@:@)",
		"MAX(@,@)", "TINV(0.05,@)", "ROUND(@,@)", "OFFSET(@,1,0)", `@&""`, "Macro(@)", "#REF!", "SQRT(SUMSQ(A:Z))", "@^4/(@^4/@)", "2*@", "SQRT(", "SUMSQ()", "SQRT()", "MAX()", "POWER(@)", "ROUND()", "IF()", "ABS()", "TINV()"}
)

// mutator damages a sheet's cells as a careless user, or a careless program, might.
type mutator struct {
	*rand.Rand
	cells [][]string
}

func (m mutator) oneOf(list []string) string { return list[m.IntN(len(list))] }

// near returns a cell of the sheet, most likely close to the i-th.
func (m mutator) near(i int) []string {
	return m.cells[max(0, min(len(m.cells)-1, i+int(m.NormFloat64()*20)))]
}

// replaceOne replaces one of a pattern's matches.
func (m mutator) replaceOne(text string, pattern *regexp.Regexp, with string) string {
	matches := pattern.FindAllStringIndex(text, -1)
	if len(matches) == 0 {
		return text
	}
	at := matches[m.IntN(len(matches))]
	return text[:at[0]] + with + text[at[1]:]
}

// content returns new XML for the i-th cell, from its type attribute on.
func (m mutator) content(i int) string {
	formula := m.oneOf(oddFormulas)
	for strings.Contains(formula, "@") {
		formula = strings.Replace(formula, "@", m.near(i)[1], 1)
	}
	own := formulaPattern.FindStringSubmatch(m.cells[i][0])
	switch kind := m.IntN(9); {
	case kind == 0:
		return ">"
	case kind == 1:
		return ` t="inlineStr"><is><t>` + html.EscapeString(m.oneOf(oddTexts)) + `</t></is>`
	case kind == 2:
		other := m.near(i)
		return strings.TrimSuffix(strings.TrimPrefix(other[0], `<c r="`+other[1]+`"`), "</c>")
	case kind == 3:
		return "><f>" + html.EscapeString(formula) + "</f>"
	case kind <= 5 && own != nil:
		return "><f>" + m.replaceOne(own[1], referencePattern, m.near(i)[1]) + "</f><v>1</v>"
	case kind == 6 && own != nil:
		return "><f>" + m.replaceOne(own[1], operatorPattern, m.oneOf([]string{"+", "-", "*", "/", "^", ","})) + "</f>"
	case kind == 7 && own != nil:
		return "><f>" + m.replaceOne(own[1], referencePattern, html.EscapeString(formula)) + "</f>"
	}
	return "><v>" + m.oneOf(oddNumbers) + "</v>"
}

// mutated changes so many cells of one of a workbook's sheets, and says how.
func mutated(t *testing.T, original map[string]string, seed uint64, changes int) (data []byte, log string) {
	all := maps.Clone(original)
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool {
		return !strings.HasPrefix(name, "xl/worksheets/") || !cellPattern.MatchString(all[name])
	})
	if len(names) == 0 {
		t.Skip("the workbook has no cells")
	}
	m := mutator{Rand: rand.New(rand.NewPCG(seed, 1))}
	name := m.oneOf(names)
	m.cells = cellPattern.FindAllStringSubmatch(all[name], 3000)
	for range changes {
		i := m.IntN(len(m.cells))
		cell := fmt.Sprintf(`<c r="%s"%s</c>`, m.cells[i][1], m.content(i))
		all[name], log = strings.Replace(all[name], m.cells[i][0], cell, 1), log+cell+"\n"
	}
	return pack(t, all), name + "\n" + log
}

// FuzzWorkbook sends the samples, with cells changed at random, through the whole
// pipeline; also the workbooks of the folder that $GUMSHEET_FIELD names.
func FuzzWorkbook(f *testing.F) {
	paths := samples(f)
	for i := range 8 * len(paths) {
		f.Add(uint8(i%len(paths)), uint64(i), uint8(i))
	}
	if folder := os.Getenv("GUMSHEET_FIELD"); folder != "" {
		field, _ := filepath.Glob(filepath.Join(folder, "*.xls[xm]"))
		paths = append(paths, field...)
	}
	opened := map[string]map[string]string{}
	f.Fuzz(func(t *testing.T, which uint8, seed uint64, changes uint8) {
		path := paths[int(which)%len(paths)]
		if opened[path] == nil {
			opened[path] = unpack(t, contentOf(t, path))
		}
		data, log := mutated(t, opened[path], seed, 1+int(changes)%12)
		if fault := faultIn(t, data); fault != "" {
			t.Errorf("%s\nin %s, %s", fault, path, log)
		}
	})
}

// faultIn verifies a workbook, and returns what should not have happened whatever its cells hold.
func faultIn(t *testing.T, data []byte) string {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	r, verified, err := xlsx.VerifyBytes(ctx, "a.xlsx", data, xlsx.Options{Trials: 1000, Excerpts: true})
	switch {
	case err != nil:
		return err.Error()
	case r.Verdict == report.Unreadable && strings.Contains(r.Reason.EN, "limit of"):
		return ""
	case r.Verdict == report.Unreadable:
		return r.Reason.EN
	}
	var text strings.Builder
	if err := r.WriteJSON(&text, lang.German); err != nil {
		return err.Error()
	}
	before := unpack(t, data)
	for name, xml := range unpack(t, verified) {
		if _, old := before[name]; !old && !strings.Contains(name, "theme") {
			text.WriteString(xml)
		}
	}
	if at := notANumber.FindStringIndex(text.String()); at != nil {
		return "the output has " + text.String()[max(0, at[0]-200):min(text.Len(), at[1]+50)]
	}
	for _, b := range r.Budgets {
		if b.Verdict == report.Pass && !(b.Combined-b.Combined == 0 || b.Expanded-b.Expanded == 0) {
			return fmt.Sprintf("%s passes with u = %v", b.Name, b.Combined)
		}
	}
	return ""
}
