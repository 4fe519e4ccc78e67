package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"gumsheet/xlsx/lang"
)

// onScreen returns what draw sends to a real pseudo-terminal.
func onScreen(t *testing.T, draw func(io.Writer)) string {
	master, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminal: ", err)
	}
	defer master.Close()
	number, err := unix.IoctlGetInt(int(master.Fd()), unix.TIOCGPTN)
	if err != nil || unix.IoctlSetPointerInt(int(master.Fd()), unix.TIOCSPTLCK, 0) != nil {
		t.Skip("no pseudo-terminal: ", err)
	}
	screen, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminal: ", err)
	}
	draw(screen)
	screen.Close()
	shown, _ := io.ReadAll(master) // the closed end reads as an error
	return string(shown)
}

func TestColourOnATerminalUnlessRefused(t *testing.T) {
	for setting, want := range map[[2]string]bool{{}: true, {"NO_COLOR", "1"}: false, {"TERM", "dumb"}: false} {
		getenv := func(name string) string { return map[string]string{setting[0]: setting[1]}[name] }
		shown := onScreen(t, func(w io.Writer) { NewPrinter(w, lang.English, getenv).Brief(sample("a", 1)) })
		if strings.Contains(shown, "\x1b[1;31mfail\x1b[0m") != want || !strings.Contains(shown, "fail") {
			t.Errorf("with %v: %q", setting, shown)
		}
	}
}

func TestProgressBarLeavesNoTrace(t *testing.T) {
	shown := onScreen(t, func(w io.Writer) {
		p := NewProgress(w, 4, func(string) string { return "" })
		p.Show(1)
		p.Clear()
	})
	const line = "█████░░░░░░░░░░░░░░░ 1/4"
	if want := line + "\r" + strings.Repeat(" ", textWidth(line)) + "\r"; shown != want {
		t.Errorf("got %q, want %q", shown, want)
	}
}
