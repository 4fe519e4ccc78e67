package terminal

import (
	"cmp"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// style is the parameter of an ANSI "select graphic rendition" code.
type style string

const (
	plain   style = ""
	bold    style = "1"
	faint   style = "2"
	red     style = "1;31"
	green   style = "1;32"
	yellow  style = "1;33"
	magenta style = "1;35"
	cyan    style = "36"
)

var verdictStyles = map[report.Verdict]style{
	report.Pass: green, report.Warn: yellow, report.Fail: red, report.Unchecked: magenta, report.Unreadable: red,
}

var severityStyles = map[report.Severity]style{report.Error: red, report.Warning: yellow, report.Note: cyan}

const (
	// Prose is hard to read beyond this width, however wide the window.
	widestProse   = 110
	narrowestLine = 40
)

// Printer writes reports in one language. All text passes through Clean.
type Printer struct {
	// Verbose shows every budget and every finding in full.
	Verbose bool

	w        io.Writer
	language lang.Language
	colour   bool
	// width is where lines wrap. It is 0 in a pipe, so that a message stays one line for grep.
	width int
	err   error
}

// NewPrinter returns a Printer that uses colour if w is a terminal and the environment allows it.
func NewPrinter(w io.Writer, language lang.Language, getenv func(string) string) *Printer {
	columns, escapes := screen(w, getenv)
	return &Printer{w: w, language: language, colour: escapes && getenv("NO_COLOR") == "", width: columns}
}

// screen returns the width of the terminal that w is, or 0, and whether it acts on escape codes.
func screen(w io.Writer, getenv func(string) string) (columns int, escapes bool) {
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) {
		return 0, false
	}
	columns, _, _ = term.GetSize(int(f.Fd()))
	// One column stays free: a line that fills the window makes some terminals add an empty one.
	return max(cmp.Or(columns, 80)-1, narrowestLine), getenv("TERM") != "dumb" && enableEscapes(f)
}

// Err returns the first error met in writing.
func (p *Printer) Err() error { return p.err }

// span is a piece of a line in one style.
type span struct {
	text  string
	style style
}

func (p *Printer) say(t lang.Text) string { return t.In(p.language) }

func (p *Printer) line(spans ...span) {
	var b strings.Builder
	for _, s := range spans {
		if p.colour && s.style != plain && s.text != "" {
			b.WriteString("\x1b[" + string(s.style) + "m" + Clean(s.text) + "\x1b[0m")
		} else {
			b.WriteString(Clean(s.text))
		}
	}
	if p.err == nil {
		_, p.err = io.WriteString(p.w, strings.TrimRight(b.String(), " ")+"\n")
	}
}

// paragraph prints text after a lead-in, wrapped so that later lines start below the first.
func (p *Printer) paragraph(lead span, text string) {
	indent := span{text: strings.Repeat(" ", textWidth(lead.text))}
	for source := range strings.SplitSeq(text, "\n") {
		for _, line := range wrap(Clean(source), min(p.width, widestProse)-len(indent.text)) {
			p.line(lead, span{text: line})
			lead = indent
		}
	}
}

func indented(n int) span { return span{text: strings.Repeat(" ", n)} }

// Gap prints an empty line.
func (p *Printer) Gap() { p.line() }

// Message prints a sentence.
func (p *Printer) Message(t lang.Text) { p.paragraph(span{}, p.say(t)) }

// Topic prints a heading and, below it, its text.
func (p *Printer) Topic(heading, text lang.Text) {
	p.line(span{p.say(heading), bold})
	p.paragraph(indented(2), p.say(text))
}

// Index prints names, each with a few words on it.
func (p *Printer) Index(names []string, texts []lang.Text) {
	entries := make([][2]string, len(names))
	for i, name := range names {
		entries[i] = [2]string{name, p.say(texts[i])}
	}
	p.list(entries, bold)
}
