package xlsx

import (
	"runtime/debug"
	"sync"
)

// release is the version number, raised with each release.
const release = "0.1.0"

// Version returns the version that reports are stamped with: the release and,
// for a build from a git checkout, the commit, as in 0.1.0+3f2a1bc.
func Version() string { return version() }

var version = sync.OnceValue(func() string {
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Path != "gumsheet" {
		return release
	}
	var commit, changed string
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision" && len(setting.Value) >= 7:
			commit = "+" + setting.Value[:7]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			changed = ".modified"
		}
	}
	if commit == "" {
		return release
	}
	return release + commit + changed
})
