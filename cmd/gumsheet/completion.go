package main

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"gumsheet/templates"
	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
)

// The scripts know nothing of commands and flags: they ask complete-words, so they never go stale.
//
//go:embed completion
var completionScripts embed.FS

var shells = []string{"bash", "zsh", "fish", "powershell"}

var (
	usageCompletion = lang.Text{EN: "print a script that lets a shell complete commands and options", DE: "ein Skript ausgeben, mit dem eine Shell Befehle und Optionen ergänzt"}
	helpCompletion  = lang.Text{EN: "Put the line for your shell in its start-up file:\n{0}", DE: "Tragen Sie die Zeile für Ihre Shell in deren Startdatei ein:\n{0}"}
	msgWhichShell   = lang.Text{EN: "completion needs one of: {0}.", DE: "completion braucht eines von: {0}."}
)

const completionLines = `  source <(gumsheet completion bash)
  source <(gumsheet completion zsh)
  gumsheet completion fish | source
  gumsheet completion powershell | Out-String | Invoke-Expression`

func completionCommand(c *console) *cli.Command {
	return &cli.Command{
		Name:        "completion",
		Usage:       c.say(usageCompletion),
		ArgsUsage:   strings.Join(shells, "|"),
		Description: c.say(helpCompletion.With(lang.Plain(completionLines))),
		Action: func(cmd *cli.Context) error {
			shell := strings.ToLower(cmd.Args().First())
			if cmd.NArg() != 1 || !slices.Contains(shells, shell) {
				return usageError("completion", msgWhichShell.With(lang.Plain(strings.Join(shells, ", "))))
			}
			script, err := completionScripts.ReadFile("completion/gumsheet." + shell)
			if err == nil {
				_, err = c.out.Write(script)
			}
			return err
		},
	}
}

// offer is a word that may be typed next.
type offer struct{ word, about string }

// completeWordsCommand takes the words typed so far, the last one unfinished, and prints what it may become.
func completeWordsCommand(c *console) *cli.Command {
	return &cli.Command{
		Name:   "complete-words",
		Hidden: true,
		Action: func(cmd *cli.Context) error {
			words := cmd.Args().Slice()
			if len(words) == 0 {
				words = []string{""}
			}
			before, current := words[:len(words)-1], strings.TrimSpace(words[len(words)-1])
			for _, o := range c.offers(cmd.App, before, current) {
				if strings.HasPrefix(o.word, current) {
					fmt.Fprintf(c.out, "%s\t%s\n", o.word, o.about)
				}
			}
			return nil
		},
	}
}

func (c *console) offers(app *cli.App, before []string, current string) []offer {
	if len(before) > 0 {
		name, _, inline := splitFlag(before[len(before)-1])
		if name == "lang" && !inline {
			return []offer{{"de", "Deutsch"}, {"en", "English"}}
		}
		if !inline && anyTakesValue(app, name) || slices.Contains(before, "--") {
			return nil
		}
	}
	command, _, err := findCommand(app, before)
	switch {
	case err != nil:
		return nil
	case strings.HasPrefix(current, "-"):
		return c.flagOffers(command)
	}
	return c.operandOffers(app, command)
}

func (c *console) flagOffers(command *cli.Command) []offer {
	offers := []offer{{"--help", c.say(usageHelp)}}
	if command.Name == "help" {
		offers = append(offers, offer{"--version", c.say(usageVersion)})
	}
	for _, flag := range command.VisibleFlags() {
		_, usage := c.describeFlag(flag)
		offers = append(offers, offer{spellings(flag)[0], usage})
	}
	return offers
}

func (c *console) operandOffers(app *cli.App, command *cli.Command) (offers []offer) {
	switch command.Name {
	case "help": // also where no command has been typed yet
		for _, command := range app.VisibleCommands() {
			offers = append(offers, offer{command.Name, command.Usage})
		}
	case "explain":
		for _, rule := range xlsx.Rules() {
			offers = append(offers, offer{rule.ID, c.say(rule.Title)})
		}
		offers = append(offers, offer{word: "layout"})
	case "new":
		for _, template := range templates.List() {
			offers = append(offers, offer{template.Name, c.say(template.Title)})
		}
	case "completion":
		for _, shell := range shells {
			offers = append(offers, offer{word: shell})
		}
	}
	return offers
}
