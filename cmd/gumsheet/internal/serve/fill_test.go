package serve

import (
	"strings"
	"testing"

	"gumsheet/templates"
	"gumsheet/xlsx"
	"gumsheet/xlsx/report"
)

func (c *client) fill(target string, fields ...file) *report.Report {
	c.Helper()
	book := decode[filled](c.post(target, fields...).expect(200))
	return xlsx.AuditBytes(c.Context(), book.Name, book.Content, xlsx.Options{})
}

func TestEveryTemplateHasAFormThatFillsIt(t *testing.T) {
	c := newClient(t, defaultLimits())
	for _, template := range templates.List() {
		target := "/new/" + template.Name
		for _, query := range []string{"", "?lang=de"} {
			form := c.get(target + query)
			for _, key := range template.Keys {
				form.expect(200, `name="set.`+key.Name.EN+`"`)
			}
		}
		if r := c.fill(target); r.Verdict != report.Pass {
			t.Errorf("the example of %s is %s", template.Name, r.Verdict)
		}
	}
	c.get("/new/none").expect(404)
	if r := c.fill("/new/caliper", value("blank", "yes"), value("data.text", "left over")); !r.Blank {
		t.Error("the blank workbook is not blank")
	}
}

const threeAndFour = "symbol\tvalue\tu\r\na\t1\t0.3\r\nb\t2\t0.4\r\n"

func TestModelWithPastedDataAndCorrelations(t *testing.T) {
	c := newClient(t, defaultLimits())
	fields := []file{value("model", "y = a + b\r\n\r\n"), value("data.text", threeAndFour)}
	if r := c.fill("/new/budget", fields...); !near(r.Budgets[0].Combined, 0.5) {
		t.Errorf("u = %v, want 0.5", r.Budgets[0].Combined)
	}
	if r := c.fill("/new/budget", append(fields, file{"correlations", "r.csv", []byte("a;b;r\na;b;1")})...); !near(r.Budgets[0].Combined, 0.7) {
		t.Errorf("fully correlated, u = %v, want 0.7", r.Budgets[0].Combined)
	}
}

func TestSeveralInstrumentsGiveAZip(t *testing.T) {
	table := file{"data", "calipers.csv", read(t, "../../../../samples/data/calipers.csv")}
	got := decode[filled](newClient(t, defaultLimits()).post("/new/caliper", table).expect(200))
	if got.Name != "caliper.zip" || len(zipNames(t, got.Content)) < 2 {
		t.Errorf("got %s with %q", got.Name, zipNames(t, got.Content))
	}
}

func TestOwnInstrument(t *testing.T) {
	c := newClient(t, defaultLimits())
	c.get("/new/own").expect(200, `name="instrument"`)
	source := c.get("/new/micrometer/toml").expect(200).Body.Bytes()
	if r := c.fill("/new/own", file{"instrument", "mine.toml", source}); r.Verdict != report.Pass {
		t.Errorf("the verdict is %s", r.Verdict)
	}
}

func TestAnErrorNamesItsField(t *testing.T) {
	c := newClient(t, defaultLimits())
	for _, test := range []struct {
		template string
		fields   []file
		want     string
	}{
		{"caliper", []file{value("set.limit", "wide")}, "set.limit"},
		{"series", []file{value("data.text", "value\n1\nx\n3")}, "data"},
		{"series", []file{{"data", "mine.csv", []byte("value\n1\nx\n3")}}, "data"},
		{"budget", []file{value("model", "y = a + * b"), value("data.text", threeAndFour)}, "model"},
		{"budget", []file{value("model", "y = a + b"), value("data.text", threeAndFour), value("correlations.text", "a;b;r\na;z;0.5")}, "correlations"},
		{"own", nil, "instrument"},
		{"own", []file{{"instrument", "mine.toml", []byte("= =")}}, "instrument"},
	} {
		for _, query := range []string{"", "?lang=de"} {
			got := decode[problem](c.post("/new/"+test.template+query, test.fields...).expect(422))
			if got.Field != test.want || got.Error == "" || strings.Contains(got.Error, "--") {
				t.Errorf("%s%s: %+v, want the field %s and no option", test.template, query, got, test.want)
			}
		}
	}
}
