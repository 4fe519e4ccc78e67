//go:build unix

package main

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const asProgram = "GUMSHEET_TEST_AS_PROGRAM"

// TestMain lets the test binary stand in for the program, where a test needs a process of its own.
func TestMain(m *testing.M) {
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

// heavy adds 30 MB of noise to a workbook, as photographs would, so that saving takes a while.
func heavy(t *testing.T, data []byte) []byte {
	in, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	var buffer bytes.Buffer
	out := zip.NewWriter(&buffer)
	for _, part := range in.File {
		err = errors.Join(err, out.Copy(part))
	}
	noise, createErr := out.CreateHeader(&zip.FileHeader{Name: "xl/media/photo.bin", Method: zip.Store})
	_, copyErr := io.CopyN(noise, rand.NewChaCha8([32]byte{}), 30<<20)
	if err := errors.Join(err, createErr, copyErr, out.Close()); err != nil {
		t.Fatal(err)
	}
	return buffer.Bytes()
}

// killWhileSaving kills the program once a file in the making is seen beside the file after,
// and reports whether it came to that.
func killWhileSaving(t *testing.T, after string, args ...string) bool {
	cmd := exec.Command(testBinary(t), args...)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	killed := make(chan bool)
	go func() { killed <- cmd.Wait() != nil }()
	for {
		select {
		case <-killed:
			return false
		default:
		}
		_, err := os.Stat(after)
		if making, _ := filepath.Glob(".gumsheet-*.tmp"); err == nil && len(making) > 0 {
			_ = cmd.Process.Kill()
			return <-killed
		}
	}
}

func TestAKillDuringASaveLeavesNoHalfWrittenWorkbook(t *testing.T) {
	original := heavy(t, testWorkbook(t, "sound"))
	for after, flag := range map[string]string{"a.xlsx": "--strict", "a.xlsx.bak": "--in-place"} {
		killed := false
		for try := 0; try < 5 && !killed; try++ {
			inLab(t)
			putFile(t, "a.xlsx", original)
			killed = killWhileSaving(t, after, "verify", "a.xlsx", "--trials", "0", flag)
		}
		if !killed {
			t.Fatal("the save was never caught")
		}
		if !bytes.Equal(contentOf(t, after), original) {
			t.Errorf("%s is not the original", after)
		}
		// Whatever bears a workbook's name is whole, and the remains do not trouble the next run.
		workbooks, _ := filepath.Glob("*.xlsx")
		gumsheet(t, append([]string{"audit", "."}, workbooks...)...).expect(t, exitOK)
	}
}

func TestAFullDiskLeavesTheFolderAsItWas(t *testing.T) {
	inLab(t, "a.xlsx", "sound")
	// Room for the backup but not for the larger result. The shell counts in blocks of 512 bytes.
	limit := fmt.Sprintf(`ulimit -f %d && exec "$@"`, len(testWorkbook(t, "sound"))/512+2)
	for _, flag := range []string{"--strict", "--in-place"} {
		cmd := exec.Command("sh", "-c", limit, "sh", testBinary(t), "verify", "a.xlsx", "--trials", "0", flag)
		out, _ := cmd.CombinedOutput()
		outcome{out: string(out), code: cmd.ProcessState.ExitCode()}.expect(t, exitUnreadable, "gumsheet: ")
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
