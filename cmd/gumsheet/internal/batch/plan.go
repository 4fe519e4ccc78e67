package batch

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gumsheet/xlsx"
)

// Plan sets each file's Output: beside it or, if folder is given, in the same
// sub-folder below that. No two files get the same one, even where the file
// system ignores case.
func Plan(files []File, folder string) {
	identify := identifier()
	taken := make(map[string]bool, len(files))
	for i := range files {
		f := &files[i]
		if f.Err != nil {
			continue
		}
		place := f.Path
		if folder != "" {
			place = filepath.Join(folder, f.Below)
		}
		extension := filepath.Ext(place)
		stem := strings.TrimSuffix(place, extension)
		if hasTwin(f.Path) {
			stem = place
		}
		f.Output = xlsx.CopyName(stem + extension)
		for n := 2; taken[strings.ToLower(identify(f.Output))]; n++ {
			f.Output = xlsx.CopyName(stem + " (" + strconv.Itoa(n) + ")" + extension)
		}
		taken[strings.ToLower(identify(f.Output))] = true
	}
}

// hasTwin reports whether a file such as a.xls stands beside one, such as
// a.xlsx, whose copy would have the same name. It looks at the folder and not
// at the run, so that a file's copy keeps its name however it is verified.
func hasTwin(path string) bool {
	own := strings.ToLower(filepath.Ext(path))
	if own == filepath.Ext(xlsx.CopyName(path)) {
		return false
	}
	stem := path[:len(path)-len(filepath.Ext(path))]
	for _, other := range extensions {
		if other == own || xlsx.CopyName(stem+other) != xlsx.CopyName(path) {
			continue
		}
		if _, err := os.Lstat(stem + other); err == nil {
			return true
		}
	}
	return false
}

// WithoutOutputs drops the files that are another's Output, which a shell's
// "*.xlsx" sweeps up on a second run. own tells our copy from a lab's file of that name.
func WithoutOutputs(files []File, own func(path string) bool) []File {
	identify := identifier()
	outputs := make(map[string]bool, len(files))
	for _, f := range files {
		outputs[identify(f.Output)] = true
	}
	return slices.DeleteFunc(files, func(f File) bool { return f.Named && outputs[identify(f.Path)] && own(f.Path) })
}
