package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
)

var usageVersion = lang.Text{EN: "show the version", DE: "die Version zeigen"}

func versionCommand(c *console) *cli.Command {
	return &cli.Command{
		Name:  "version",
		Usage: c.say(usageVersion),
		Action: func(*cli.Context) error {
			_, err := fmt.Fprintln(c.out, "gumsheet", xlsx.Version())
			return err
		},
	}
}
