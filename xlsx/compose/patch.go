package compose

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"
)

// excelize cannot store an error or an empty text as a formula's value, and
// takes quadratic time over links to files. It writes marks for them, which are
// patched on the way out.
const (
	storedMark      = "\u0091" // a control character, so no cell's text has it
	linkPlaceholder = "XFD1"
	// tailSize is well above what follows the links in a sheet.
	tailSize = 1 << 18
)

type placedLink struct {
	cell string
	link
}

// patch rewrites a part, or only its end, so that a long sheet need not be held in memory.
type patch struct {
	apply    func([]byte) []byte
	tailOnly bool
}

// patcher stands in for excelize's zip writer.
type patcher struct {
	create  func(name string) (io.Writer, error)
	patches map[string]patch

	part    io.Writer
	current patch
	held    []byte
}

func (p *patcher) Create(name string) (io.Writer, error) {
	if err := p.Close(); err != nil {
		return nil, err
	}
	part, err := p.create(name)
	if p.part, p.current = part, p.patches[name]; p.current.apply != nil {
		return p, err
	}
	return part, err
}

func (p *patcher) Write(data []byte) (int, error) {
	p.held = append(p.held, data...)
	if extra := len(p.held) - tailSize; p.current.tailOnly && extra > tailSize {
		if _, err := p.part.Write(p.held[:extra]); err != nil {
			return 0, err
		}
		p.held = append(p.held[:0], p.held[extra:]...)
	}
	return len(data), nil
}

func (p *patcher) Close() error {
	if p.current.apply == nil {
		return nil
	}
	_, err := p.part.Write(p.current.apply(p.held))
	p.current, p.held = patch{}, nil
	return err
}

func (*patcher) AddFS(fs.FS) error { return errors.ErrUnsupported }

func (p *patcher) addSheet(number int, links []placedLink, marked bool) {
	if !marked && len(links) == 0 {
		return
	}
	var cells, targets bytes.Buffer
	for i, l := range links {
		location := ""
		if l.location != "" {
			location = ` location="` + escape(l.location) + `"`
		}
		fmt.Fprintf(&cells, `<hyperlink ref="%s" r:id="link%d"%s/>`, l.cell, i+1, location)
		fmt.Fprintf(&targets, `<Relationship Id="link%d" Type="%s/hyperlink" Target="%s" TargetMode="External"/>`, i+1, relationships, escape(l.file))
	}
	p.patches[fmt.Sprintf("xl/worksheets/sheet%d.xml", number)] = patch{tailOnly: !marked, apply: func(sheet []byte) []byte {
		return replacePlaceholder(unmark(sheet), "hyperlink", cells.Bytes())
	}}
	p.patches[fmt.Sprintf("xl/worksheets/_rels/sheet%d.xml.rels", number)] = patch{apply: func(rels []byte) []byte {
		return replacePlaceholder(rels, "Relationship", targets.Bytes())
	}}
}

func replacePlaceholder(part []byte, element string, with []byte) []byte {
	if len(with) == 0 {
		return part
	}
	placeholder := regexp.MustCompile(`<` + element + ` [^>]*"` + linkPlaceholder + `"[^>]*></` + element + `>`)
	return placeholder.ReplaceAllLiteral(part, with)
}

// unmark turns each marked text into the error it spells, or into an empty text.
func unmark(sheet []byte) []byte {
	const asText, asError = ` t="str"`, ` t="e"`
	pieces := bytes.Split(sheet, []byte(storedMark))
	for i, before := range pieces[:len(pieces)-1] {
		if at := bytes.LastIndex(before, []byte(asText)); at >= 0 && bytes.HasPrefix(pieces[i+1], []byte("#")) {
			pieces[i] = append(append(before[:at], asError...), before[at+len(asText):]...)
		}
	}
	return bytes.Join(pieces, nil)
}

const relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

func escape(s string) string { return escaper.Replace(printable(s)) }
