package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"gumsheet/cmd/gumsheet/internal/batch"
	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
)

var (
	usageVerify  = lang.Text{EN: "check workbooks, and write a copy of each with results and charts", DE: "Mappen prüfen und je eine Kopie mit Ergebnissen und Diagrammen schreiben"}
	usageOutput  = lang.Text{EN: "write to `FILE|DIR` and not beside the workbook", DE: "nach `DATEI|ORDNER` schreiben statt neben die Mappe"}
	usageInPlace = lang.Text{EN: "add the results to the workbook itself, and keep a backup", DE: "die Ergebnisse in die Mappe selbst schreiben und eine Sicherung anlegen"}
	helpVerify   = lang.Text{
		EN: `NAME.xlsx stays as it is; the results go to NAME.verified.xlsx. A folder is searched
with its sub-folders. Monte Carlo runs with 1000000 trials unless you say otherwise.

Examples:
  gumsheet verify caliper.xlsx
  gumsheet verify caliper.xlsx --html
  gumsheet verify caliper.xlsx -o assessment.xlsx --lang de
  gumsheet verify budgets -o verified --ledger ledger.xlsx
  gumsheet verify *.xlsx --in-place`,
		DE: `NAME.xlsx bleibt unverändert; die Ergebnisse stehen in NAME.verified.xlsx. Ein Ordner wird mit
seinen Unterordnern durchsucht. Monte Carlo läuft mit 1000000 Versuchen, wenn nichts anderes gesagt ist.

Beispiele:
  gumsheet verify messschieber.xlsx
  gumsheet verify messschieber.xlsx --html
  gumsheet verify messschieber.xlsx -o Begutachtung.xlsx --lang en
  gumsheet verify Budgets -o Geprüft --ledger Register.xlsx
  gumsheet verify *.xlsx --in-place`,
	}

	msgOutputOrInPlace = lang.Text{EN: "-o and --in-place exclude each other.", DE: "-o und --in-place schließen einander aus."}
	msgOutputForMany   = lang.Text{EN: "-o {0} names one file. For several workbooks or a folder, -o takes a folder.", DE: "-o {0} nennt eine Datei. Für mehrere Mappen oder einen Ordner braucht -o einen Ordner."}
	msgOutputExtension = lang.Text{EN: "The copy of {0} must end in {1}, or Excel will not open it.", DE: "Die Kopie von {0} muss auf {1} enden, sonst öffnet Excel sie nicht."}
	msgOutputIsLedger  = lang.Text{EN: "-o and --ledger name the same file.", DE: "-o und --ledger nennen dieselbe Datei."}
)

func verifyCommand(c *console) *cli.Command {
	return &cli.Command{
		Name:        "verify",
		Usage:       c.say(usageVerify),
		ArgsUsage:   c.say(argsPaths),
		Description: c.say(helpVerify),
		Flags: c.checkFlags(
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: c.say(usageOutput), TakesFile: true},
			&cli.BoolFlag{Name: "in-place", Usage: c.say(usageInPlace)},
			&cli.BoolFlag{Name: "html", Usage: c.say(usageHTML)},
		),
		Action: c.verify,
	}
}

func (c *console) verify(cmd *cli.Context) error {
	inPlace := cmd.Bool("in-place")
	if inPlace && cmd.IsSet("output") {
		return usageError("verify", msgOutputOrInPlace)
	}
	run, err := c.newCheckRun(cmd, xlsx.DefaultTrials)
	if err != nil {
		return err
	}
	var htmlName string
	if cmd.Bool("html") {
		if htmlName, err = run.planHTML(); err != nil {
			return err
		}
	}
	if !inPlace {
		if err := run.planOutputs(cmd.String("output")); err != nil {
			return err
		}
	}
	return run.each(func(ctx context.Context, f batch.File) (r result) {
		if inPlace {
			r.report, r.err = xlsx.VerifyInPlace(ctx, f.Path, run.options)
		} else {
			r.report, r.err = xlsx.Verify(ctx, f.Path, f.Output, run.options)
		}
		if cmd.Bool("html") && r.report.Output != "" {
			r.html, r.err = saveHTML(r.report, f, htmlName)
		}
		return r
	})
}

// planOutputs says where each file's copy goes, given the value of -o.
func (run *checkRun) planOutputs(output string) error {
	files := run.listing.Files
	if !namesFile(output) {
		batch.Plan(files, output)
		run.listing.Files = batch.WithoutOutputs(files, func(path string) bool { return xlsx.IsOutput(path, run.options) })
		run.skipped = len(files) - len(run.listing.Files)
		return nil
	}
	if len(files) != 1 || len(run.listing.Folders) > 0 {
		return usageError("verify", msgOutputForMany.With(lang.Plain(output)))
	}
	if want := filepath.Ext(xlsx.CopyName(files[0].Path)); !strings.EqualFold(filepath.Ext(output), want) {
		return msgOutputExtension.With(lang.Plain(files[0].Path), lang.Plain(want))
	}
	if filepath.Clean(output) == filepath.Clean(run.cmd.String("ledger")) {
		return usageError("verify", msgOutputIsLedger)
	}
	files[0].Output = output
	return nil
}

// namesFile tells -o FILE from -o DIR, where that folder need not exist yet.
func namesFile(output string) bool {
	if info, err := os.Stat(output); err == nil {
		return !info.IsDir()
	}
	return batch.Workbook(output)
}
