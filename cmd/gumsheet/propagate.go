package main

import (
	"math"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"gumsheet/cmd/gumsheet/internal/batch"
	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
)

var (
	usagePropagate = lang.Text{
		EN: "give the uncertainty of any calculated cell, through the sheet's own formulas",
		DE: "die Unsicherheit einer berechneten Zelle über die Formeln des Blatts bestimmen",
	}
	usageResult = lang.Text{EN: "the `CELL` or defined name of the result", DE: "die `ZELLE` oder der Name des Ergebnisses"}
	usageInput  = lang.Text{
		EN: "an uncertain cell, as `CELL=DISTRIBUTION:WIDTH`; once for each",
		DE: "eine unsichere Zelle als `ZELLE=VERTEILUNG:BREITE`; für jede einmal",
	}
	usageCorrelation = lang.Text{EN: "the correlation of two inputs, as `CELL,CELL=R`", DE: "die Korrelation zweier Eingangsgrößen als `ZELLE,ZELLE=R`"}
	usageCopy        = lang.Text{EN: "write the copy to `FILE|DIR` and not beside the workbook", DE: "die Kopie nach `DATEI|ORDNER` schreiben statt neben die Mappe"}
	usageNoCopy      = lang.Text{EN: "write no copy", DE: "keine Kopie schreiben"}
	usageAllInputs   = lang.Text{EN: "show every input, however many there are", DE: "alle Eingangsgrößen zeigen, auch wenn es viele sind"}
	helpPropagate    = lang.Text{
		EN: `The width is the half-width, or the standard deviation for normal; 0.5% is relative.
Distributions: normal, rectangular, triangular, u-shaped, two-point, trapezoidal:W:beta=B, t:W:dof=N.
normal:U:k=2 takes a certificate's U. The results go to NAME.verified.xlsx.
Without --input, the cells that the result depends on are listed; without --output, the results.

Examples:
  gumsheet propagate cylinder.xlsx --output Density!B16
  gumsheet propagate cylinder.xlsx --output B16 --input B6=normal:0.0002 --input B7=rectangular:0.02
  gumsheet propagate cylinder.xlsx --output density --input height=triangular:0.1% --json`,
		DE: `Die Breite ist die Halbweite, bei normal die Standardabweichung; 0,5% ist relativ.
Verteilungen: normal, Rechteck, Dreieck, U-förmig, Zweipunkt, Trapez:B:beta=β, t:B:dof=N.
normal:U:k=2 übernimmt das U eines Kalibrierscheins. Die Ergebnisse stehen in NAME.verified.xlsx.
Ohne --input erscheinen die Zellen, von denen das Ergebnis abhängt, ohne --output die Ergebnisse.

Beispiele:
  gumsheet propagate zylinder.xlsx --output Dichte!B16
  gumsheet propagate zylinder.xlsx --output B16 --input "B6=normal:0,0002" --input "B7=Rechteck:0,02"
  gumsheet propagate zylinder.xlsx --output Dichte --input "Höhe=Dreieck:0,1%" --json`,
	}

	msgNeedsOutput  = lang.Text{EN: "--input needs --output, the cell of the result.", DE: "Zu --input gehört --output, die Zelle des Ergebnisses."}
	msgOutputIsCell = lang.Text{EN: "--output names the cell of the result. For the name of the copy, use -o.", DE: "--output nennt die Zelle des Ergebnisses. Den Namen der Kopie gibt -o an."}
	msgCopyOrNone   = lang.Text{EN: "-o and --no-copy exclude each other.", DE: "-o und --no-copy schließen einander aus."}
	msgInputAsFile  = lang.Text{EN: "Each input needs an --input of its own.", DE: "Jede Eingangsgröße braucht ihr eigenes --input."}
)

func propagateCommand(c *console) *cli.Command {
	return &cli.Command{
		Name:        "propagate",
		Usage:       c.say(usagePropagate),
		ArgsUsage:   c.say(argsFile),
		Description: c.say(helpPropagate),
		Flags: c.commonFlags(
			&cli.StringFlag{Name: "output", Usage: c.say(usageResult)},
			&cli.StringSliceFlag{Name: "input", Usage: c.say(usageInput)},
			&cli.StringSliceFlag{Name: "correlation", Usage: c.say(usageCorrelation)},
			&cli.StringFlag{Name: "copy", Aliases: []string{"o"}, Usage: c.say(usageCopy), TakesFile: true},
			&cli.BoolFlag{Name: "no-copy", Usage: c.say(usageNoCopy)},
			&cli.BoolFlag{Name: "verbose", Aliases: []string{"v"}, Usage: c.say(usageAllInputs)},
			c.passwordFlag(),
		),
		Action: c.propagate,
	}
}

func (c *console) propagate(cmd *cli.Context) error {
	request, err := propagation(cmd)
	if err != nil {
		return err
	}
	options, err := c.options(cmd, xlsx.DefaultTrials)
	if err != nil {
		return err
	}
	if len(request.Inputs) == 0 {
		return c.listCandidates(cmd, request.Output, options)
	}
	r, err := xlsx.Propagate(cmd.Context, cmd.Args().First(), request, options)
	if r == nil || cmd.Err() != nil {
		return err
	}
	// The result holds even where its copy could not be saved.
	if code := c.show(cmd, r); err == nil {
		return code
	}
	return err
}

// propagation reads the command line.
func propagation(cmd *cli.Context) (request xlsx.Propagation, err error) {
	request = xlsx.Propagation{Output: cmd.String("output"), Inputs: cmd.StringSlice("input"), Correlations: cmd.StringSlice("correlation")}
	switch {
	case cmd.NArg() > 1 && strings.Contains(cmd.Args().Get(cmd.NArg()-1), "="):
		return request, usageError("propagate", msgInputAsFile)
	case cmd.NArg() != 1:
		return request, usageError("propagate", msgOneFile.With(lang.Plain("propagate")))
	case request.Output == "" && len(request.Inputs) > 0:
		return request, usageError("propagate", msgNeedsOutput)
	case batch.Workbook(request.Output):
		return request, usageError("propagate", msgOutputIsCell)
	case cmd.Bool("no-copy") && cmd.IsSet("copy"):
		return request, usageError("propagate", msgCopyOrNone)
	case !cmd.Bool("no-copy"):
		request.Copy, err = copyPath(cmd.Args().First(), cmd.String("copy"))
	}
	return request, err
}

// copyPath says where the copy of one workbook goes, given the value of -o.
func copyPath(path, chosen string) (string, error) {
	usual := xlsx.CopyName(path)
	switch {
	case chosen == "":
		return usual, nil
	case !namesFile(chosen):
		return filepath.Join(chosen, filepath.Base(usual)), nil
	case !strings.EqualFold(filepath.Ext(chosen), filepath.Ext(usual)):
		return "", msgOutputExtension.With(lang.Plain(path), lang.Plain(filepath.Ext(usual)))
	}
	return chosen, nil
}

func (c *console) listCandidates(cmd *cli.Context, output string, options xlsx.Options) error {
	found, err := xlsx.FindCandidates(cmd.Context, cmd.Args().First(), output, options)
	if err != nil {
		return err
	}
	if !cmd.Bool("json") {
		p := c.printer(cmd)
		p.Candidates(found)
		return p.Err()
	}
	out := candidatesJSON{Schema: 1, Path: found.Path, SHA256: found.SHA256, Candidates: []candidateJSON{}}
	if found.Output != nil {
		out.Output = new(newCandidateJSON(*found.Output))
	}
	for _, cell := range found.Cells {
		out.Candidates = append(out.Candidates, newCandidateJSON(cell))
	}
	return c.jsonEncoder().Encode(out)
}

type candidatesJSON struct {
	Schema     int             `json:"schema"`
	Path       string          `json:"path"`
	SHA256     string          `json:"sha256"`
	Output     *candidateJSON  `json:"output"`
	Candidates []candidateJSON `json:"candidates"`
}

type candidateJSON struct {
	Sheet       string   `json:"sheet"`
	Cell        string   `json:"cell"`
	Address     string   `json:"address"`
	Name        string   `json:"name"`
	Symbol      string   `json:"symbol"`
	Unit        string   `json:"unit"`
	Value       float64  `json:"value"`
	Sensitivity *float64 `json:"c"`
}

func newCandidateJSON(c xlsx.Candidate) candidateJSON {
	out := candidateJSON{c.Sheet, c.Cell, c.Address, c.Name, c.Symbol, c.Unit, c.Value, nil}
	if !math.IsNaN(c.Sensitivity) && !math.IsInf(c.Sensitivity, 0) {
		out.Sensitivity = &c.Sensitivity
	}
	return out
}
