package main

import (
	"strings"
	"testing"
)

// outcome is what one run of the program printed and returned.
type outcome struct {
	out, errs string
	code      int
}

// gumsheet runs a command line in this process, with an English locale.
func gumsheet(t *testing.T, args ...string) outcome {
	t.Helper()
	return gumsheetWith(t, map[string]string{"LANG": "C"}, args...)
}

func gumsheetWith(t *testing.T, env map[string]string, args ...string) outcome {
	t.Helper()
	var out, errs strings.Builder
	code := newConsole(&out, &errs, func(name string) string { return env[name] }).run(t.Context(), args)
	return outcome{out.String(), errs.String(), code}
}

// expect checks the exit code, and that each phrase was printed on either stream.
func (o outcome) expect(t *testing.T, code exitCode, phrases ...string) outcome {
	t.Helper()
	if o.code != int(code) {
		t.Fatalf("exit code %d, want %d\n%s%s", o.code, code, o.out, o.errs)
	}
	// Lines are wrapped to the terminal, so white space is not compared.
	printed := strings.Join(strings.Fields(o.out+o.errs), " ")
	for _, phrase := range phrases {
		if !strings.Contains(printed, phrase) {
			t.Errorf("%q is missing from:\n%s%s", phrase, o.out, o.errs)
		}
	}
	return o
}

func TestVersion(t *testing.T) {
	gumsheet(t, "--version").expect(t, exitOK, "gumsheet 0.")
}
