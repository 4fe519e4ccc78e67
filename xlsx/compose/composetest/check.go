// Package composetest holds a written workbook to the rules that Excel enforces
// and LibreOffice does not. It reads with the standard library alone, so that
// it shares no mistake with gumsheet's own reader and writer.
package composetest

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"
	"testing"
)

// Check fails the test for each reason that Excel would have to repair the workbook.
func Check(t testing.TB, workbook []byte) {
	t.Helper()
	for _, problem := range Problems(workbook) {
		t.Error(problem)
	}
}

// Problems lists what is wrong with a workbook. Each starts with its part's name.
func Problems(workbook []byte) []string {
	c := checker{parts: map[string]*part{}}
	if c.unpack(workbook) {
		c.checkLinks()
		c.checkTypes()
		c.checkContent()
	}
	slices.Sort(c.problems)
	return slices.Compact(c.problems)
}

type checker struct {
	parts    map[string]*part // by lower-case name
	problems []string

	sheetNames                    map[string]bool // in lower case
	cellFormats, dxfs, sharedText int
	strict                        bool
}

type part struct {
	name  string
	root  *node // nil unless it is XML
	links map[string]link
	// kind is the last word of the relationship that leads here.
	kind string
}

type link struct {
	kind   string
	target *part // nil if external
}

func (c *checker) fault(p *part, format string, args ...any) {
	c.problems = append(c.problems, p.name+": "+fmt.Sprintf(format, args...))
}

func (c *checker) unpack(workbook []byte) bool {
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		c.problems = append(c.problems, err.Error())
		return false
	}
	for _, f := range archive.File {
		if strings.HasSuffix(f.Name, "/") {
			continue
		}
		p := &part{name: f.Name, links: map[string]link{}}
		if c.part(f.Name) != nil {
			c.fault(p, "stands twice in the zip")
		}
		c.parts[strings.ToLower(f.Name)] = p
		if err := p.read(f); err != nil {
			c.fault(p, "%v", err)
		}
	}
	return true
}

func (p *part) read(f *zip.File) error {
	r, err := f.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	data, err := io.ReadAll(r)
	if ext := path.Ext(f.Name); err == nil && (ext == ".xml" || ext == ".rels") {
		p.root, err = parse(data)
	}
	return err
}

func (c *checker) part(name string) *part {
	return c.parts[strings.ToLower(strings.TrimPrefix(name, "/"))]
}

func (c *checker) checkLinks() {
	root := &part{name: "/", links: map[string]link{}}
	for _, rels := range c.parts {
		if path.Ext(rels.name) != ".rels" {
			continue
		}
		folder, source := path.Dir(path.Dir(rels.name)), root
		if rels.name != "_rels/.rels" {
			source = c.part(path.Join(folder, strings.TrimSuffix(path.Base(rels.name), ".rels")))
		}
		if rels.kind = "relationships"; source == nil {
			c.fault(rels, "belongs to no part")
			continue
		}
		for _, r := range rels.root.all() {
			if _, twice := source.links[r.attr("Id")]; twice || r.attr("Id") == "" {
				c.fault(rels, "id %q is not unique", r.attr("Id"))
			}
			source.links[r.attr("Id")] = c.follow(rels, folder, r)
		}
	}
	root.reach()
	for _, p := range c.parts {
		if p.kind == "" && p.name != typesPart {
			c.fault(p, "is an orphan")
		}
	}
}

func (c *checker) follow(rels *part, folder string, r *node) link {
	l, target := link{kind: path.Base(r.attr("Type"))}, r.attr("Target")
	if l.kind == "officeDocument" {
		c.strict = strings.Contains(r.attr("Type"), strictHost)
	}
	if r.attr("TargetMode") == "External" {
		if _, err := url.Parse(target); err != nil {
			c.fault(rels, "%q is no URI", target)
		}
		return l
	}
	if !strings.HasPrefix(target, "/") {
		target = path.Join(folder, target)
	}
	if l.target = c.part(target); l.target == nil {
		c.fault(rels, "%s is missing", target)
	}
	return l
}

func (p *part) reach() {
	for _, l := range p.links {
		if l.target != nil && l.target.kind == "" {
			l.target.kind = l.kind
			l.target.reach()
		}
	}
}

const (
	typesPart  = "[Content_Types].xml"
	strictHost = "purl.oclc.org"
)

var contentTypes = map[string]string{
	"worksheet": "spreadsheetml.worksheet+xml", "styles": "spreadsheetml.styles+xml", "sharedStrings": "spreadsheetml.sharedStrings+xml",
	"drawing": "officedocument.drawing+xml", "chart": "drawingml.chart+xml", "relationships": "package.relationships+xml",
}

func (c *checker) checkTypes() {
	types := c.part(typesPart)
	if types == nil {
		c.problems = append(c.problems, typesPart+": is missing")
		return
	}
	declared := map[string]string{}
	for _, n := range types.root.all() {
		key := strings.ToLower(n.attr("PartName") + n.attr("Extension"))
		if declared[key] != "" {
			c.fault(types, "declares %s twice", key)
		}
		if declared[key] = n.attr("ContentType"); n.name == "Override" && c.part(key) == nil {
			c.fault(types, "declares %s, which is missing", key)
		}
	}
	for key, p := range c.parts {
		contentType, ok := declared["/"+key]
		if !ok {
			contentType = declared[strings.TrimPrefix(path.Ext(key), ".")]
		}
		if p != types && (contentType == "" || !strings.HasSuffix(contentType, contentTypes[p.kind])) {
			c.fault(p, "has the content type %q", contentType)
		}
	}
}

func (c *checker) checkContent() {
	// What a sheet refers to is counted before the sheets are read.
	for _, step := range []struct {
		kind  string
		check func(*part)
	}{
		{"officeDocument", c.checkWorkbook}, {"styles", c.checkStyles}, {"sharedStrings", c.checkStrings},
		{"worksheet", c.checkSheet}, {"drawing", c.checkDrawing}, {"chart", c.checkChart}, {"extended-properties", c.checkVectors},
	} {
		for _, key := range slices.Sorted(maps.Keys(c.parts)) {
			if p := c.parts[key]; p.kind == step.kind && p.root != nil {
				c.checkStructure(p)
				step.check(p)
			}
		}
	}
}
