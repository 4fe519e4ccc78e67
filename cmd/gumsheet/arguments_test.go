package main

import (
	"io"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"
)

func testApp() *cli.App {
	return &cli.App{Commands: commands(newConsole(io.Discard, io.Discard, func(string) string { return "C" }))}
}

func TestFlagsGoAnywhere(t *testing.T) {
	for typed, want := range map[string]string{
		"verify a.xlsx --json b.xlsx -o out":  "verify --json=true --output=out -- a.xlsx b.xlsx",
		"--lang de --trials=5 audit a.xlsx":   "audit --lang=de --trials=5 -- a.xlsx",
		"-o audit a.xlsx":                     "verify --output=audit -- a.xlsx",
		"audit --strict -- --json -a.xlsx":    "audit --strict=true -- --json -a.xlsx",
		"audit --password -- a.xlsx":          "audit --password=-- -- a.xlsx",
		"audit --password --help a.xlsx":      "audit --password=--help -- a.xlsx",
		"a.xlsx audit":                        "verify -- a.xlsx audit",
		"-- audit":                            "verify -- audit",
		"verify -o x --output y a.xlsx":       "verify --output=x --output=y -- a.xlsx",
		"audit a.xlsx -h":                     "help audit",
		"recalc --trials 0 a.xlsx --seed=2":   "recalc -- a.xlsx",
		"completion bash --lang de":           "completion -- bash",
		"audit a.xlsx --json=false --version": "version",
	} {
		got, err := arrange(testApp(), strings.Fields(typed))
		if strings.Join(got, " ") != want || err != nil {
			t.Errorf("%s: got %q, %v", typed, got, err)
		}
	}
}

func TestARepeatedFlagKeepsItsCommas(t *testing.T) {
	inLab(t)
	putFile(t, "in.csv", []byte("symbol,value,u\na,1,0.1\nb,2,0.1\n"))
	gumsheet(t, "new", "--model", "y = atan2(a, b)", "budget", "--model=z = atan2(b, a)", "--data", "in.csv", "-o", "a.xlsx").expect(t, exitOK)
	if budgets := gumsheet(t, "audit", "a.xlsx", "--json").expect(t, exitOK).reports(t)[0].Budgets; len(budgets) != 2 {
		t.Errorf("%d budgets for two equations", len(budgets))
	}
}

func TestWrongUsageExitsWith3AndSaysWhat(t *testing.T) {
	inLab(t, "a.xlsx", "sound", "b.xlsx", "sound")
	for typed, want := range map[string]string{
		"verfiy a.xlsx":                          "Did you mean verify?",
		"audit a.xlsx --jsno":                    "Did you mean --json?",
		"audit a.xlsx --in-place":                "audit has no option --in-place",
		"audit":                                  "needs a workbook or a folder",
		"audit --lang de":                        "braucht eine Arbeitsmappe",
		"--lang=de audit a.xlsx --seed":          "--seed braucht einen Wert",
		"audit a.xlsx --seed -1":                 "whole number",
		"audit a.xlsx --lang fr":                 "de or en",
		"audit a.xlsx --json=maybe":              "takes no value",
		"audit a.xlsx --trials -5":               "--trials needs",
		"audit a.xlsx --trials 100.000":          "--trials needs",
		"audit a.xlsx --trials 1e12":             "--trials needs",
		"audit a.xlsx --trials NaN":              "--trials needs",
		"audit a.xlsx --layout none.toml":        "none.toml",
		"audit a.xlsx --ledger ledger.csv":       "must end in .xlsx",
		"audit a.xlsx --ledger b.xlsx":           "not overwritten",
		"verify a.xlsx -o x.xlsx --in-place":     "exclude each other",
		"verify a.xlsx b.xlsx -o x.xlsx":         "takes a folder",
		"verify . -o x.xlsx":                     "takes a folder",
		"verify a.xlsx -o x.xlsm":                "must end in .xlsx",
		"verify a.xlsx -o x.xlsx -ledger x.xlsx": "the same file",
		"recalc a.xlsx b.xlsx":                   "exactly one",
		"explain diviser":                        "Did you mean divisor?",
		"watch a.xlsx":                           "not a folder",
		"watch . --poll 0":                       "--poll needs",
		"completion csh":                         "bash, zsh",
		"help nothing":                           "no command",
	} {
		if o := gumsheet(t, strings.Fields(typed)...).expect(t, exitUnreadable, want); o.out != "" {
			t.Errorf("%s prints %q on the standard output", typed, o.out)
		}
	}
	expectFiles(t, "a.xlsx", "b.xlsx")
	expectUntouched(t, "b.xlsx", "sound")
}

func TestEveryCommandHasHelpInBothLanguages(t *testing.T) {
	german := map[string]string{"LANG": "de_DE.UTF-8"}
	for _, command := range testApp().VisibleCommands() {
		gumsheet(t, "help", command.Name).expect(t, exitOK, "Usage:", command.Usage)
		translated := gumsheetWith(t, german, "help", command.Name).expect(t, exitOK, "Aufruf:")
		if strings.Contains(translated.out, command.Usage) {
			t.Errorf("%s is not translated", command.Name)
		}
		if len(command.Flags) > 0 && !strings.Contains(command.Description, "gumsheet "+command.Name) {
			t.Errorf("%s has no examples", command.Name)
		}
	}
	gumsheet(t).expect(t, exitOK, "verify", "Examples:")
	gumsheetWith(t, german, "--help", "--lang", "en").expect(t, exitOK, "Commands:")
}
