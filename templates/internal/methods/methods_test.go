package methods_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gumsheet/templates"
	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// build takes a template's name followed by its settings, and CSV data.
func build(words, csv string) (templates.Workbook, error) {
	fields := strings.Fields(words)
	r := templates.Request{Template: fields[0]}
	for _, field := range fields[1:] {
		key, value, _ := strings.Cut(field, "=")
		r.Settings = append(r.Settings, templates.Setting{Key: key, Value: value})
	}
	if csv != "" {
		r.Data = []templates.File{{Name: "data.csv", Content: []byte(csv)}}
	}
	return templates.Build(r)
}

// figure is a result's value, u or U, or one of its further figures.
func figure(t *testing.T, words, csv, name, key string) float64 {
	t.Helper()
	w, err := build(words, csv)
	if err != nil {
		t.Fatalf("%s: %v", words, err)
	}
	r := xlsx.AuditBytes(t.Context(), w.Name, w.Content, xlsx.Options{})
	i := slices.IndexFunc(r.Budgets, func(b report.Budget) bool { return b.Name == name })
	if r.Verdict != report.Pass || i < 0 {
		t.Fatalf("%s: %s with %d budgets: %v %v", words, r.Verdict, len(r.Budgets), r.Reason, r.Findings)
	}
	b := r.Budgets[i]
	figures := map[string]float64{"value": b.Value, "u": b.Combined, "U": b.Expanded}
	for _, f := range b.Figures {
		figures["."+f.Key] = f.Value
	}
	if x, ok := figures[key]; ok {
		return x
	}
	return math.NaN()
}

// oval is ±10 about an eccentric circle, in n steps of a turn and with the first point repeated.
func oval(header string, n int, turn float64) string {
	var csv strings.Builder
	csv.WriteString(header + "\n")
	for i := range n + 1 {
		phi := 2 * math.Pi * float64(i) / float64(n)
		fmt.Fprintf(&csv, "%.6f,%.9f\n", turn*float64(i)/float64(n), 300*math.Sin(phi)+10*math.Cos(2*phi))
	}
	return csv.String()
}

func TestDataAndSettingsGiveThePublishedFigures(t *testing.T) {
	const (
		readings = "value\n9\n10\n11\n"
		curve    = "x;y\n1;0,9\n2;1,9\n3;3,4\n4;3,9\n5;4,9\n"
		arc      = "X,Y\n35.0012,-5\n32.657,5.5651\n26.07,14.1515\n16.4701,19.1467\n5.6586,19.6211\n-4.34,15.4797\n-11.6495,7.4993\n-14.9051,-2.8211\n"
		wild     = "value\n9\n11\n9\n11\n9\n11\n9\n11\n9\n11\n10\n10\n90\n"
	)
	// The filter passes 0.5^((2/50)²) of an oval.
	roundness := 20 * math.Pow(0.5, 4.0/2500)
	for _, c := range []struct {
		words, csv, name, key string
		want                  float64
	}{
		{"series", readings, "mean", "U", 4.302653 / math.Sqrt(3)},
		{"series level=99", readings, "mean", ".t", 9.924843},
		{"Messreihe Niveau=0.99", readings, "mean", ".t", 9.924843},
		{"series class=1.5 full_scale=200 resolution=2", "value\n120\n", "mean", "U", 4},
		{"series", wild, "mean", ".outlier", 90},
		{"series drop_outliers=yes", wild, "mean", "value", 10},
		{"line", "", "intercept", "u", 0.0028775978},
		{"line", "", "y(30)", "u", 0.0041385958},
		{"line origin=yes", "x,y\n1,3\n2,4\n3,6\n", "slope", "value", 29.0 / 14},
		{"curve", "", "curve", ".shortcut", 1.06933},
		{"curve", curve, "curve", "U", 0.61101},
		{"curve", "x,y [V],u [mV]\n1,1,100\n2,2,100\n3,3,100\n", "curve", "u", 0.1},
		{"bias u=2 b=-6", "", "bias", "U", 2 * 4.64485},
		{"bias certified=100 U_cal=2 u_w=2", "value\n107\n109\n111\n", "bias", ".iso", 15},
		{"circle", arc, "diameter", "u", 1.7021e-3},
		{"circle mpe=4+L/200", arc, "diameter", "U", math.Hypot(2.5706*1.7021e-3, 0.25e-3)},
		{"circle mpe=(1,5+5L/1000)µm", arc, "diameter", "U", math.Hypot(2.5706*1.7021e-3, 0.25e-3)},
		{"circle", "", "diameter", ".harmonics", 1},
		{"form", "", "form", "u", 3.6903},
		{"form guide=ball", "", "form", "u", 22.6631},
		{"form noise=40", oval("angle,value", 3600, 360), "form", ".RONt_least_squares", roundness},
		{"form noise=40", oval("phi,r", 3600, 2*math.Pi), "form", ".RONt_minimum_zone", roundness},
		{"form kind=straightness noise=40", oval("x,y", 2000, 100), "form", ".f", math.Sqrt(0.05 / (0.469719 * 0.8 * math.Sqrt2))},
	} {
		if got := figure(t, c.words, c.csv, c.name, c.key); !(math.Abs(got/c.want-1) < 5e-5) {
			t.Errorf("%s: %s of %s is %v, want %v", c.words, c.key, c.name, got, c.want)
		}
	}
}

func TestBadDataGetAClearError(t *testing.T) {
	for _, c := range [][3]string{
		{"series", "value\n5\n", "data.csv: too few values"},
		{"series", "value\n5\nfive\n6\n", "line 3"},
		{"series class=1", "value\n5\n6\n", "--set class: an accuracy class needs the full-scale value"},
		{"series level=100", "", "--set level"},
		{"line", "x,y\n1,2\n1,3\n1,4\n", "all x are the same"},
		{"curve", "x,y\n1,2\n2,3\n", "at least 3"},
		{"curve", "x,y,u\n1,2,1\n2,3,-1\n3,5,1\n", "negative"},
		{"bias u=1", "", "--set b"},
		{"bias u=0 b=1", "", "greater than 0"},
		{"bias", "value\n1\n2\n", "--set certified"},
		{"bias u=1 certified=1", "value\n1\n2\n", "does not apply"},
		{"circle", "x,y\n1,1\n2,2\n3,3\n4,4\n", "collinear"},
		{"circle", "x,y\n1,1\n1,1\n1,1\n1,1\n", "equal"},
		{"circle mpe=4", "", "4+L/200"},
		{"circle mpe=2+3L", "", "4+L/200"},
		{"form s_point=1 s_result=1", "", "not both"},
		{"form tilt=1", "", "--set diameter"},
		{"form spacing=0.1", "", "does not apply"},
		{"form noise=1", oval("angle,value", 100, 180), "one full turn"},
		{"form noise=1 points=3500", oval("angle,value", 100, 360), "has 100 points"},
	} {
		_, err := build(c[0], c[1])
		if err == nil || !strings.Contains(err.Error(), c[2]) || lang.Explain(err).DE == err.Error() {
			t.Errorf("%s: got %v, want %q in both languages", c[0], err, c[2])
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	w, err := build(`series unit=="a"&{n} quantity==1+1`, "value\n1\n2\n")
	if err != nil {
		t.Fatal(err)
	}
	if r := xlsx.AuditBytes(t.Context(), w.Name, w.Content, xlsx.Options{}); r.Verdict != report.Pass || r.Budgets[0].Unit != `="a"&{n}` {
		t.Errorf("%s: %+v", r.Verdict, r.Findings)
	}
}
