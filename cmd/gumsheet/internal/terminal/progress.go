package terminal

import (
	"fmt"
	"io"
	"strings"
	"time"
)

const progressCells = 20

// Progress is a bar on the terminal's last line. Anywhere else it shows nothing.
type Progress struct {
	w       io.Writer
	total   int
	started time.Time
	// drawn is the width of what stands on the line now.
	drawn int
}

// NewProgress returns a bar for a number of files.
func NewProgress(w io.Writer, total int, getenv func(string) string) *Progress {
	if columns, _ := screen(w, getenv); columns == 0 || total < 2 {
		w = nil
	}
	return &Progress{w: w, total: total, started: time.Now()}
}

// Show draws the bar and, once that can be told, the time that is left.
func (p *Progress) Show(done int) {
	if p.w == nil {
		return
	}
	full := progressCells * done / p.total
	line := fmt.Sprintf("%s%s %d/%d", strings.Repeat("█", full), strings.Repeat("░", progressCells-full), done, p.total)
	if spent := time.Since(p.started); done > 0 && spent > 2*time.Second {
		left := int(spent.Seconds() * float64(p.total-done) / float64(done))
		line += fmt.Sprintf("  %d:%02d", left/60, left%60)
	}
	p.draw(line)
}

// Clear takes the bar away, so that something else can be printed.
func (p *Progress) Clear() {
	if p.drawn > 0 {
		p.draw("")
	}
}

// draw overwrites with blanks rather than an escape code, which an old console would print.
func (p *Progress) draw(line string) {
	fmt.Fprint(p.w, line, strings.Repeat(" ", max(0, p.drawn-textWidth(line))), "\r")
	p.drawn = textWidth(line)
}
