package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// notices gathers the licences of Go itself and of each module that is linked into the program for t.
func (r *release) notices(t target) (file, error) {
	toolchain, err := output(r.goFor(t, "env", "GOVERSION", "GOROOT"))
	if err != nil {
		return file{}, err
	}
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	list, err := output(r.goFor(t, "list", "-deps", "-f", format, mainPackage))
	if err != nil {
		return file{}, err
	}
	modules := strings.FieldsFunc(list, func(r rune) bool { return r == '\n' })
	slices.Sort(modules)
	modules = slices.Insert(slices.Compact(modules), 0, "Go and its standard library, "+strings.Replace(toolchain, "\n", "\t", 1))

	text := bytes.NewBufferString("gumsheet contains the following software, each under the terms given below its name.\n")
	for _, module := range modules {
		title, folder, _ := strings.Cut(module, "\t")
		licences, err := readLicences(folder)
		if err != nil {
			return file{}, fmt.Errorf("%s: %w", title, err)
		}
		rule := strings.Repeat("=", 78)
		fmt.Fprintf(text, "\n%s\n%s\n%s\n%s", rule, title, rule, licences)
	}
	return file{name: noticesFile, data: text.Bytes()}, nil
}

// readLicences returns a module's licence files, and those that it keeps for code it has taken in.
func readLicences(folder string) ([]byte, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var text []byte
	for _, entry := range entries {
		if !isLicence(entry.Name()) {
			continue
		}
		paths := []string{filepath.Join(folder, entry.Name())}
		if entry.IsDir() {
			paths, _ = filepath.Glob(filepath.Join(paths[0], "*"))
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n--- %s\n\n%s\n", filepath.Base(path), bytes.TrimSpace(data))
		}
	}
	if text == nil {
		return nil, fmt.Errorf("no licence file in %s, so it may not be passed on", folder)
	}
	return text, nil
}

func isLicence(name string) bool {
	return filepath.Ext(name) != ".go" && slices.ContainsFunc(
		[]string{"LICENSE", "LICENCE", "COPYING", "NOTICE", "PATENTS", "THIRD_PARTY_LICENSES"},
		func(prefix string) bool { return strings.HasPrefix(strings.ToUpper(name), prefix) })
}
