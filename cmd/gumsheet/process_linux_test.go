package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

const (
	asProgram = "GUMSHEET_TEST_AS_PROGRAM"
	// mortal has the kernel kill the program in the very write that passes the limit on a file's size.
	mortal = "GUMSHEET_TEST_MORTAL"
)

// TestMain lets the test binary stand in for the program, where a test needs a process of its own.
func TestMain(m *testing.M) {
	if os.Getenv(mortal) != "" {
		// Go catches SIGXFSZ, and os/signal cannot give it its default action back.
		var defaultAction [4]uint64
		_, _, _ = syscall.RawSyscall6(syscall.SYS_RT_SIGACTION, uintptr(syscall.SIGXFSZ), uintptr(unsafe.Pointer(&defaultAction)), 0, 8, 0, 0)
	}
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

func testBinary(t *testing.T) string {
	t.Setenv(asProgram, "1")
	t.Setenv("LC_ALL", "C")
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// verifyWithLittleRoom lets no file grow much beyond the workbook: there is room for a backup, but not for the result.
func verifyWithLittleRoom(t *testing.T, flag string) outcome {
	const block = 512
	limits := fmt.Sprintf(`ulimit -c 0 && ulimit -f %d && exec "$@"`, len(testWorkbook(t, "sound"))/block+2)
	cmd := exec.Command("/bin/sh", "-c", limits, "sh", testBinary(t), "verify", "a.xlsx", "--trials", "0", flag)
	out, _ := cmd.CombinedOutput()
	if status := cmd.ProcessState.Sys().(syscall.WaitStatus); status.Signaled() {
		return outcome{out: string(out), code: 128 + int(status.Signal())}
	}
	return outcome{out: string(out), code: cmd.ProcessState.ExitCode()}
}

func TestAKillDuringASaveLeavesNoHalfWrittenWorkbook(t *testing.T) {
	t.Setenv(mortal, "1")
	const killed = 128 + exitCode(syscall.SIGXFSZ)
	for flag, want := range map[string][]string{"--strict": {"a.xlsx"}, "--in-place": {"a.xlsx", "a.xlsx.bak"}} {
		inLab(t, "a.xlsx", "sound")
		verifyWithLittleRoom(t, flag).expect(t, killed)
		// Only a file system that has no nameless files keeps a temporary one.
		temporary, _ := filepath.Glob(".gumsheet-*.tmp")
		expectFiles(t, append(temporary, want...)...)
		expectUntouched(t, "a.xlsx", "sound")
		quickly(t, ".", flag).expect(t, exitOK, "1 file: 1 pass")
	}
}

func TestAFullDiskLeavesTheFolderAsItWas(t *testing.T) {
	inLab(t, "a.xlsx", "sound")
	for _, flag := range []string{"--strict", "--in-place"} {
		verifyWithLittleRoom(t, flag).expect(t, exitUnreadable, "gumsheet: cannot write")
		expectFiles(t, "a.xlsx")
		expectUntouched(t, "a.xlsx", "sound")
	}
}

func TestCtrlCEndsABatchCleanly(t *testing.T) {
	inLab(t)
	const files = 300
	for i := range files {
		putFile(t, fmt.Sprintf("%03d.xlsx", i), testWorkbook(t, "sound"))
	}
	cmd := exec.Command(testBinary(t), "verify", ".", "--json", "--ledger", "ledger.xlsx")
	var errs strings.Builder
	cmd.Stderr = &errs
	pipe, err := cmd.StdoutPipe()
	if err := errors.Join(err, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewReader(pipe)
	first, _ := lines.ReadString('\n')
	_ = cmd.Process.Signal(os.Interrupt)
	rest, _ := io.ReadAll(lines)
	_ = cmd.Wait()

	reports := outcome{first + string(rest), errs.String(), cmd.ProcessState.ExitCode()}.expect(t, exitInterrupted, "interrupted").reports(t)
	for _, r := range reports {
		if r.Verdict != "pass" {
			t.Errorf("%s is reported as %s", r.Path, r.Verdict)
		}
	}
	if remains, _ := filepath.Glob("[^0-9]*"); len(reports) == 0 || len(reports) == files || len(remains) > 0 {
		t.Errorf("%d reports, and left behind: %q", len(reports), remains)
	}
	copies, _ := filepath.Glob("*.verified.xlsx")
	gumsheet(t, append([]string{"audit"}, copies...)...).expect(t, exitOK)
}

// The shells are real ones, and complete through the real program.
func TestShellsComplete(t *testing.T) {
	for shell, script := range map[string]string{
		"bash": `source <(gumsheet completion bash); COMP_LINE="gumsheet verify a.xlsx --in"; COMP_POINT=27; _gumsheet; echo "${COMPREPLY[@]}"`,
		"zsh":  `compdef() { :; }; _describe() { print -l -- ${(P)2}; }; source <(gumsheet completion zsh); words=(gumsheet verify a.xlsx --in); CURRENT=4; _gumsheet`,
		"fish": `gumsheet completion fish | source; complete -C "gumsheet verify a.xlsx --in"`,
	} {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(shell, "is not installed")
			}
			home := t.TempDir()
			if err := os.Symlink(testBinary(t), filepath.Join(home, "gumsheet")); err != nil {
				t.Fatal(err)
			}
			cmd := exec.Command(shell, "-c", script)
			cmd.Env = append(os.Environ(), "HOME="+home, "PATH="+home+":"+os.Getenv("PATH"))
			if out, err := cmd.Output(); err != nil || !strings.HasPrefix(string(out), "--in-place") {
				t.Errorf("got %q, %v", out, err)
			}
		})
	}
}
