package stress

import (
	"fmt"
	"math"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gumsheet/xlsx"
	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/report"
)

func samples(t testing.TB) []string {
	var paths []string
	for _, pattern := range []string{"../../../samples/*.xlsx", "../../testdata/caliper-divisor.xlsx"} {
		found, err := filepath.Glob(pattern)
		must(t, err)
		paths = append(paths, found...)
	}
	return slices.DeleteFunc(paths, func(path string) bool { return strings.Contains(path, ".verified.") })
}

// office returns the command by which LibreOffice opens workbooks and saves them in a folder.
func office(t testing.TB, folder string, paths ...string) *exec.Cmd {
	soffice, ok := archive.FindOffice()
	if !ok {
		t.Skip("LibreOffice is not installed")
	}
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(scratch, "profile")), "/")}
	args := []string{"-env:UserInstallation=" + profile.String(), "--headless", "--norestore", "--convert-to", "xlsx", "--outdir", folder}
	return exec.CommandContext(t.Context(), soffice, append(args, paths...)...)
}

// A saver saves workbooks again in a folder, under the same names.
type saver func(t *testing.T, folder string, paths []string)

func libreOffice(t *testing.T, folder string, paths []string) { output(t, office(t, folder, paths...)) }

func gnumeric(t *testing.T, folder string, paths []string) {
	if _, err := exec.LookPath("ssconvert"); err != nil {
		t.Skip("Gnumeric is not installed")
	}
	for _, path := range paths {
		output(t, exec.Command("ssconvert", "--export-type", "Gnumeric_Excel:xlsx2", path, filepath.Join(folder, filepath.Base(path))))
	}
}

// openpyxl keeps either the formulas or their stored values.
func openpyxl(keep string) saver {
	const script = `
import os, sys, openpyxl
for path in sys.argv[3:]:
    openpyxl.load_workbook(path, data_only=sys.argv[1] == "values").save(os.path.join(sys.argv[2], os.path.basename(path)))`
	return func(t *testing.T, folder string, paths []string) {
		output(t, exec.Command(python(t, "openpyxl"), append([]string{"-c", script, keep, folder}, paths...)...))
	}
}

// unstored takes the stored values out, as a program that cannot calculate leaves a workbook.
func unstored(t *testing.T, folder string, paths []string) {
	stored := regexp.MustCompile(`(</f>|<f [^>]*/>)\s*<v>[^<]*</v>`)
	for _, path := range paths {
		all := unpack(t, contentOf(t, path))
		for name, xml := range all {
			if strings.HasPrefix(name, "xl/worksheets/") {
				all[name] = stored.ReplaceAllString(xml, "$1")
			}
		}
		must(t, os.WriteFile(filepath.Join(folder, filepath.Base(path)), pack(t, all), 0o666))
	}
}

func unpack(t testing.TB, data []byte) map[string]string {
	p, err := archive.Open(data, "")
	must(t, err)
	all := map[string]string{}
	for _, name := range p.Names() {
		part, err := p.Part(name)
		must(t, err)
		all[name] = string(part)
	}
	return all
}

func TestSamplesThatOtherProgramsSaved(t *testing.T) {
	t.Parallel()
	originals := samples(t)
	for name, savers := range map[string][]saver{
		"LibreOffice":             {libreOffice},
		"LibreOffice calculating": {unstored, libreOffice},
		"Gnumeric":                {gnumeric},
		"Gnumeric calculating":    {unstored, gnumeric},
		"no stored values":        {unstored},
		"openpyxl formulas":       {openpyxl("formulas")},
		"openpyxl values":         {openpyxl("values")},
	} {
		t.Run(name, func(t *testing.T) {
			paths := slices.Clone(originals)
			for _, saveAgain := range savers {
				folder := t.TempDir()
				saveAgain(t, folder, paths)
				for i, path := range paths {
					paths[i] = filepath.Join(folder, filepath.Base(path))
				}
			}
			for i, path := range paths {
				got, err := xlsx.Verify(t.Context(), path, "", xlsx.Options{})
				must(t, err)
				if name == "Gnumeric calculating" {
					// It has 65,536 rows and no arrays within SUMPRODUCT, so it stores wrong values, and is told so.
					got.Findings = slices.DeleteFunc(got.Findings, func(f report.Finding) bool { return f.Rule == "stale-value" })
					for i := range got.Budgets {
						got.Budgets[i].Verdict = ""
					}
					got.Judge()
				}
				if want := xlsx.Audit(t.Context(), originals[i], xlsx.Options{}); !sameOutcome(got, want) {
					t.Errorf("%s:\n got %s\nwant %s", filepath.Base(path), outline(got), outline(want))
				}
			}
		})
	}
}

func mistakesOf(r *report.Report) (list []string) {
	for _, f := range r.Findings {
		if f.Severity != report.Note {
			list = append(list, f.Rule+" "+f.Sheet+"!"+f.Cell)
		}
	}
	slices.Sort(list)
	return list
}

func sameOutcome(a, b *report.Report) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-6*math.Abs(y) || math.IsNaN(x) && math.IsNaN(y) }
	return a.Verdict == b.Verdict && slices.Equal(mistakesOf(a), mistakesOf(b)) &&
		slices.EqualFunc(a.Budgets, b.Budgets, func(x, y report.Budget) bool {
			// Where the sheet states no U, only its formulas show the shape from which we would take k.
			return near(x.Combined, y.Combined) && (y.Stated.Expanded.Cell == "" || near(x.Expanded, y.Expanded))
		})
}

func outline(r *report.Report) string {
	text := fmt.Sprint(r.Verdict, " ", r.Reason.EN, mistakesOf(r))
	for _, b := range r.Budgets {
		text += fmt.Sprintf(" (u %.7g, U %.7g %s)", b.Combined, b.Expanded, b.Reason.EN)
	}
	return text
}
