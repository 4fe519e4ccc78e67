package main

import (
	"context"
	"errors"
	"strconv"
	"syscall"

	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

// exitCode ends the program with that code and no further message. Any other
// error that a command returns is printed, and the code is exitUnreadable.
type exitCode int

const (
	exitOK          exitCode = 0
	exitFail        exitCode = 1
	exitUnchecked   exitCode = 2
	exitUnreadable  exitCode = 3   // also wrong usage, and a result that could not be saved
	exitInterrupted exitCode = 130 // these two as a shell reports the signal
	exitBrokenPipe  exitCode = 141
)

var msgInterrupted = lang.Text{EN: "interrupted", DE: "abgebrochen"}

func (e exitCode) Error() string { return "exit code " + strconv.Itoa(int(e)) }

// exitFor gives the exit code of a verdict.
func exitFor(verdict report.Verdict, strict bool) exitCode {
	switch verdict {
	case report.Pass:
		return exitOK
	case report.Warn:
		if strict {
			return exitFail
		}
		return exitOK
	case report.Fail:
		return exitFail
	case report.Unchecked:
		return exitUnchecked
	}
	return exitUnreadable
}

// conclude turns a command's error into a message and an exit code.
func (c *console) conclude(ctx context.Context, err error) int {
	if err == nil {
		return int(exitOK)
	}
	if errors.Is(err, syscall.EPIPE) {
		return int(exitBrokenPipe)
	}
	if ctx.Err() != nil {
		c.complain(msgInterrupted)
		return int(exitInterrupted)
	}
	if code, ok := errors.AsType[exitCode](err); ok {
		return int(code)
	}
	c.complain(err)
	return int(exitUnreadable)
}
