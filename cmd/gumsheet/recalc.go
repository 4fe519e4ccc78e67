package main

import (
	"github.com/urfave/cli/v2"

	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
)

var (
	usageRecalc        = lang.Text{EN: "compare every formula's stored value with its recalculated one", DE: "für jede Formel den gespeicherten mit dem neu berechneten Wert vergleichen"}
	argsFile           = lang.Text{EN: "FILE", DE: "DATEI"}
	usageRecalcVerbose = lang.Text{EN: "list every formula, also those that agree", DE: "jede Formel auflisten, auch die übereinstimmenden"}
	usageRecalcStrict  = lang.Text{EN: "exit with 1 also where a formula could not be compared", DE: "auch dann mit Exitcode 1 enden, wenn sich eine Formel nicht vergleichen ließ"}
	helpRecalc         = lang.Text{
		EN: `The exit code is 1 if a stored value differs. The workbook is not changed.

Examples:
  gumsheet recalc caliper.xlsx
  gumsheet recalc caliper.xlsx --json`,
		DE: `Der Exitcode ist 1, wenn ein gespeicherter Wert abweicht. Die Mappe bleibt unverändert.

Beispiele:
  gumsheet recalc messschieber.xlsx
  gumsheet recalc messschieber.xlsx --json`,
	}
	msgOneFile = lang.Text{EN: "{0} takes exactly one workbook.", DE: "{0} braucht genau eine Arbeitsmappe."}
)

func recalcCommand(c *console) *cli.Command {
	return &cli.Command{
		Name:        "recalc",
		Usage:       c.say(usageRecalc),
		ArgsUsage:   c.say(argsFile),
		Description: c.say(helpRecalc),
		Flags: []cli.Flag{
			c.passwordFlag(),
			&cli.BoolFlag{Name: "verbose", Aliases: []string{"v"}, Usage: c.say(usageRecalcVerbose)},
			c.jsonFlag(),
			c.langFlag(),
			&cli.BoolFlag{Name: "strict", Usage: c.say(usageRecalcStrict)},
		},
		Action: c.recalc,
	}
}

func (c *console) recalc(cmd *cli.Context) error {
	if cmd.NArg() != 1 {
		return usageError("recalc", msgOneFile.With(lang.Plain("recalc")))
	}
	options, err := c.options(cmd, 0)
	if err != nil {
		return err
	}
	r, err := xlsx.Recalc(cmd.Context, cmd.Args().First(), options)
	switch {
	case cmd.Err() != nil:
		return cmd.Err()
	case err != nil:
		return c.show(cmd, unreadable(cmd.Args().First(), err))
	case cmd.Bool("json"):
		err = c.writeRecalculation(r)
	default:
		p := c.printer(cmd)
		p.Recalculation(r)
		err = p.Err()
	}
	if err != nil {
		return err
	}
	for _, cell := range r.Cells {
		stale := cell.Status == xlsx.Differs && !cell.Stored.Empty()
		if stale || cell.Status != xlsx.Same && cmd.Bool("strict") {
			return exitFail
		}
	}
	return nil
}

type recalculationJSON struct {
	Schema int        `json:"schema"`
	Path   string     `json:"path"`
	SHA256 string     `json:"sha256"`
	Cells  []cellJSON `json:"cells"`
}

type cellJSON struct {
	Sheet   string          `json:"sheet"`
	Cell    string          `json:"cell"`
	Formula string          `json:"formula"`
	Stored  xlsx.Value      `json:"stored"`
	Value   xlsx.Value      `json:"value"`
	Status  xlsx.CellStatus `json:"status"`
	Reason  string          `json:"reason,omitempty"`
}

func (c *console) writeRecalculation(r *xlsx.Recalculation) error {
	out := recalculationJSON{Schema: 1, Path: r.Path, SHA256: r.SHA256, Cells: make([]cellJSON, len(r.Cells))}
	for i, cell := range r.Cells {
		out.Cells[i] = cellJSON{cell.Sheet, cell.Cell, cell.Formula, cell.Stored, cell.Value, cell.Status, c.say(cell.Reason)}
	}
	return c.jsonEncoder().Encode(out)
}
