package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"gumsheet/cmd/gumsheet/internal/terminal"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var msgPressEnter = lang.Text{EN: "Press Enter to close this window.", DE: "Die Eingabetaste schließt dieses Fenster."}

// console is what the commands share: where to write, and in which language.
type console struct {
	out, errs io.Writer
	getenv    func(string) string
	// language is the terminal's: that of --lang, else the locale's.
	language lang.Language
	// chosen is the language of --lang, or empty.
	chosen lang.Language
}

func newConsole(out, errs io.Writer, getenv func(string) string) *console {
	return &console{out: out, errs: errs, getenv: getenv, language: terminal.Locale(getenv)}
}

// chooseLanguage looks for --lang ahead of parsing, because the help and the
// complaints about the other flags are to be in that language already.
func (c *console) chooseLanguage(args []string) {
	for i, arg := range args {
		if arg == "--" {
			break
		}
		name, value, inline := splitFlag(arg)
		if name != "lang" {
			continue
		}
		if !inline && i+1 < len(args) {
			value = args[i+1]
		}
		if l, ok := parseLanguage(value); ok {
			c.language, c.chosen = l, l
		}
	}
}

func parseLanguage(s string) (lang.Language, bool) {
	l := lang.Language(strings.ToLower(s))
	return l, l == lang.German || l == lang.English
}

// say gives a text in the terminal's language.
func (c *console) say(t lang.Text) string { return t.In(c.language) }

// println prints a message on the standard output, with control characters made harmless.
func (c *console) println(t lang.Text) { fmt.Fprintln(c.out, terminal.CleanLines(c.say(t))) }

// complain prints an error on the standard error.
func (c *console) complain(err error) {
	fmt.Fprintln(c.errs, "gumsheet:", terminal.CleanLines(c.say(lang.Explain(err))))
}

// waitForEnter keeps a console window open that would close with the program.
func (c *console) waitForEnter(ctx context.Context, in io.Reader) {
	fmt.Fprint(c.errs, "\n", c.say(msgPressEnter))
	pressed := make(chan struct{})
	go func() {
		_, _ = bufio.NewReader(in).ReadString('\n')
		close(pressed)
	}()
	select {
	case <-pressed:
	case <-ctx.Done():
	}
}

func (c *console) printer(cmd *cli.Context) *terminal.Printer {
	p := terminal.NewPrinter(c.out, c.language, c.getenv)
	p.Verbose = cmd.Bool("verbose")
	return p
}

// show prints one report, as JSON or in full, and returns its exit code.
func (c *console) show(cmd *cli.Context, r *report.Report) error {
	var err error
	if cmd.Bool("json") {
		err = r.WriteJSON(c.out, c.language)
	} else {
		p := c.printer(cmd)
		p.Report(r)
		err = p.Err()
	}
	if err != nil {
		return err
	}
	return exitFor(r.Verdict, cmd.Bool("strict"))
}

func (c *console) jsonEncoder() *json.Encoder {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	return encoder
}
