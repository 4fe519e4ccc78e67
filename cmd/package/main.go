// Command package builds what a release consists of: an archive for each
// system, Debian packages, and their checksums. It needs nothing but Go.
//
//	go run ./cmd/package [-o DIR] [-only windows/amd64,linux/amd64]
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// target is a system and a processor, in Go's words.
type target struct{ os, arch string }

func (t target) String() string { return t.os + "/" + t.arch }

var allTargets = []target{
	{"windows", "amd64"}, {"windows", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"linux", "amd64"}, {"linux", "arm64"},
}

const checksumFile = "SHA256SUMS"

func main() {
	log.SetFlags(0)
	folder := flag.String("o", "dist", "write the packages to this `folder`")
	only := flag.String("only", "", "build only these `targets`, such as windows/amd64,linux/arm64")
	maintainer := flag.String("maintainer", "gumsheet maintainers", "the Debian packages' Maintainer `field`")
	flag.Parse()

	targets, err := chooseTargets(*only)
	if err == nil {
		err = publish(*folder, targets, *maintainer)
	}
	if err != nil {
		log.Fatal("package: ", err)
	}
}

func chooseTargets(list string) ([]target, error) {
	if list == "" {
		return allTargets, nil
	}
	var targets []target
	for name := range strings.SplitSeq(list, ",") {
		i := slices.IndexFunc(allTargets, func(t target) bool { return t.String() == name })
		if i < 0 {
			return nil, fmt.Errorf("%q is none of %v", name, allTargets)
		}
		targets = append(targets, allTargets[i])
	}
	return targets, nil
}

func publish(folder string, targets []target, maintainer string) error {
	r, err := newRelease(maintainer)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var sums strings.Builder
	for _, t := range targets {
		packages, err := r.packages(t)
		if err != nil {
			return fmt.Errorf("%s: %w", t, err)
		}
		for _, p := range packages {
			if err := os.WriteFile(filepath.Join(folder, p.name), p.data, 0o666); err != nil {
				return err
			}
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(p.data), p.name)
			fmt.Printf("%s  %.1f MB\n", filepath.Join(folder, p.name), float64(len(p.data))/1e6)
		}
	}
	return os.WriteFile(filepath.Join(folder, checksumFile), []byte(sums.String()), 0o666)
}
