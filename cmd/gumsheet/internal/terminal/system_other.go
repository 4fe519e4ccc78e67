//go:build !windows

package terminal

import "os"

// OwnsConsole reports whether the program was started from the desktop, in a
// console window that closes when it ends. That happens on Windows only.
func OwnsConsole() bool { return false }

func systemLocale() string { return "" }

func enableEscapes(*os.File) bool { return true }
