package budget_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/validation.md")

const (
	validationPage = "../docs/validation.md"
	// The tables follow this line of the page.
	validationMark = "<!-- The rest of this page is written by budget/validation_test.go. -->\n"
)

// labels name the published figures, in the order of the page.
var labels = [][2]string{
	{"y", "y"}, {"u", "u, first order"}, {"u_second_order", "u, second order"}, {"u_kragten", "u by Kragten's differences"},
	{"dof_eff", "ν_eff"}, {"beta", "β"}, {"k", "k"}, {"U", "U"}, {"k99", "k at 99 %"}, {"U99", "U at 99 %"},
	{"R", "R"}, {"u_R", "u(R)"}, {"X", "X"}, {"u_X", "u(X)"}, {"Z", "Z"}, {"u_Z", "u(Z)"},
	{"r_RX", "r(R, X)"}, {"r_RZ", "r(R, Z)"}, {"r_XZ", "r(X, Z)"},
	{"y1", "y1"}, {"u_y1", "u(y1)"}, {"y2", "y2"}, {"u_y2", "u(y2)"}, {"r", "r(y1, y2)"}, {"b30", "b(30 °C)"}, {"u_b30", "u(b(30 °C))"},
	{"gum_half_width_95", "95 % half-width, GUM"}, {"gum_interval_95.0", "95 % interval, GUM: from"}, {"gum_interval_95.1", "to"},
	{"half_width_95", "95 % half-width, Monte Carlo"}, {"mc_mean", "mean, Monte Carlo"}, {"mc_u", "u, Monte Carlo"},
	{"mc_shortest_95.0", "shortest 95 % interval: from"}, {"mc_shortest_95.1", "to"},
	{"mc_shortest_99.0", "shortest 99 % interval: from"}, {"mc_shortest_99.1", "to"},
	{"gum_validated_ndig2", "GUM interval validated, two digits"},
	{"first_order_validated_ndig1", "first order validated, one digit"}, {"second_order_validated_ndig1", "second order validated, one digit"},
}

// departures explain each published figure that exact arithmetic does not round to.
var departures = map[string]string{
	"JCGM 100 H.1 end gauge/dof_eff":              "the print cuts the digits off",
	"JCGM 100 H.1 end gauge/U99":                  "the print multiplies the rounded 2.92 and 32",
	"JCGM 100 H.2 R, X, Z/u_X":                    "the readings give just over half a digit more",
	"EA-4/02 S2 weight/u":                         "the print sums rounded contributions",
	"EA-4/02 S2 weight/U":                         "the print doubles its rounded u",
	"EA-4/02 S10 caliper/U":                       "printed as 0.06 mm",
	"Eurachem QUAM A1 cadmium standard/U":         "the print doubles its rounded u",
	"Eurachem QUAM A1 cadmium standard/u_kragten": "difference quotients; gumsheet uses exact derivatives",
}

// samplingError bounds the scatter of a figure from 10⁶ trials at about four
// standard errors, and is 0 for a figure that is not sampled.
func samplingError(key string, f figures) float64 {
	switch {
	case strings.HasPrefix(key, "gum_") || key == "mc.p":
		return 0
	case strings.Contains(key, "shortest"):
		return 0.05 * f["mc.u"] // its place is far less certain than its length
	case strings.Contains(key, "symmetric"):
		return 0.03 * f["mc.u"]
	case strings.Contains(key, "half_width"):
		return 0.008 * f["mc.u"]
	case key == "mc.k" || key == "exact_k":
		return 0.012
	case strings.HasPrefix(key, "mc") || strings.HasPrefix(key, "exact_"):
		return 0.007 * f["mc.u"]
	}
	return 0
}

func TestReferenceCases(t *testing.T) {
	var tables strings.Builder
	for _, c := range referenceCases(t) {
		f := c.compute(t)
		checkRecomputed(t, c, f)
		f["u_kragten"] = f["u"]
		tables.WriteString(publishedTable(t, c, f))
	}
	page := strings.ReplaceAll(string(must(os.ReadFile(validationPage))), "\r\n", "\n")
	head, written, _ := strings.Cut(page, validationMark)
	if *update {
		if err := os.WriteFile(validationPage, []byte(head+validationMark+tables.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if written != tables.String() {
		t.Error("docs/validation.md is out of date: run go test ./budget -update, and read the difference")
	}
}

func checkRecomputed(t *testing.T, c referenceCase, f figures) {
	for key, value := range flatten(c.Recomputed) {
		if key == "mc.trials" || key == "u_kragten" {
			continue
		}
		want := value.(float64)
		got, ok := f[key]
		if tolerance := 1e-9*math.Abs(want) + 1e-12 + samplingError(key, f); !ok || got != want && !(math.Abs(got-want) <= tolerance) {
			t.Errorf("%s: %s = %.12g, but other software gives %.12g", c.Name, key, got, want)
		}
	}
}

func publishedTable(t *testing.T, c referenceCase, f figures) string {
	equations := strings.NewReplacer(`", "`, "`, `", `["`, "`", `"]`, "`", `"`, "`").Replace(string(c.Model))
	table := fmt.Sprintf("\n### %s\n\n%s, in the unit %s\n\n| Figure | Published | Computed | Agreement |\n|---|--:|--:|---|\n", c.Name, equations, c.Unit)
	published := flatten(c.Published)
	for key := range published {
		if !slices.ContainsFunc(labels, func(label [2]string) bool { return label[0] == key }) {
			t.Errorf("%s: the published %s has no label", c.Name, key)
		}
	}
	for _, label := range labels {
		switch value := published[label[0]].(type) {
		case bool:
			if f[label[0]] != truth(value) {
				t.Errorf("%s: %s is not %v", c.Name, label[1], value)
			}
			word := map[float64]string{0: "no", 1: "yes"}
			table += fmt.Sprintf("| %s | %s | %s | same |\n", label[1], word[truth(value)], word[f[label[0]]])
		case string:
			computed, agreement := agree(t, c, label[0], value, f)
			table += fmt.Sprintf("| %s | %s | %s | %s |\n", label[1], value, computed, agreement)
		}
	}
	return table
}

// agree holds a figure against its print, and shows it with one digit more.
func agree(t *testing.T, c referenceCase, key, printed string, f figures) (computed, agreement string) {
	_, fraction, _ := strings.Cut(printed, ".")
	want, got := must(strconv.ParseFloat(printed, 64)), f[key]
	miss := math.Abs(got-want) - math.Pow10(-len(fraction))/2
	reason, departs := departures[c.Name+"/"+key]
	switch {
	case miss <= 0 && !departs:
		agreement = "to the last digit"
	case miss <= samplingError(key, f) && !departs:
		agreement = "within sampling error"
	case miss > 0 && departs && math.Abs(got/want-1) < 0.05:
		agreement = reason
	default:
		t.Errorf("%s: %s = %v, published as %s", c.Name, key, got, printed)
	}
	return strconv.FormatFloat(got, 'f', len(fraction)+1, 64), agreement
}
