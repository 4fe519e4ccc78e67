package graft

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/archive"
	"gumsheet/xlsx/internal/grid"
	"gumsheet/xlsx/internal/splice"
)

// stamp is a comment, which no program keeps when it saves the workbook again.
const stamp = "<!-- gumsheet -->"

// Untouched reports whether a sheet's part is still as it was grafted.
func Untouched(part []byte) bool { return bytes.HasPrefix(part, []byte(xmlHeader+stamp)) }

// sheet is one of the donor's sheets and its place in the host.
type sheet struct {
	name, source string
	hidden       bool
	index, id    int
	// replaces is nil for a sheet that is added at the end.
	replaces *grid.Sheet
	// codeName ties a sheet to its module in a workbook with macros.
	codeName string
}

func (g *graft) place(entries []*splice.Element) []*sheet {
	lastID := 0
	for _, e := range g.workbook.Root.Child("sheets").Children() {
		id, _ := strconv.Atoi(e.Attr("sheetId"))
		lastID = max(lastID, id)
	}
	var sheets []*sheet
	next := len(g.book.Sheets)
	for i, e := range entries {
		s := &sheet{name: e.Attr("name"), source: fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), hidden: e.Attr("state") == "hidden"}
		if s.replaces = g.book.Sheet(s.name); s.replaces != nil {
			s.index = s.replaces.Index
		} else {
			lastID++
			s.index, s.id = next, lastID
			next++
		}
		sheets = append(sheets, s)
	}
	return sheets
}

func (g *graft) addSheet(s *sheet, styles restyling) error {
	var part string
	if s.replaces != nil {
		part = s.replaces.Part
	} else {
		part = g.freePart("worksheets/sheet%d.xml", "spreadsheetml.worksheet")
		g.listSheet(s, g.link("worksheet", part))
	}
	content, err := g.adapt(s, styles)
	if err != nil {
		return err
	}
	g.put[part] = content
	return g.addLinked(s.source, part)
}

func (g *graft) listSheet(s *sheet, linkID string) {
	namespace, more := g.namespace(relationshipsNamespace), ""
	prefix := g.workbook.Root.Prefix(namespace)
	if prefix == "" {
		prefix, more = "r", ` xmlns:r="`+namespace+`"`
	}
	if s.hidden {
		more += ` state="hidden"`
	}
	g.workbook.Root.Child("sheets").Append(fmt.Sprintf(`<sheet name="%s" sheetId="%d"%s %s:id="%s"/>`, splice.Escape(s.name), s.id, more, prefix, linkID))
}

// adapt returns the sheet's XML with the host's namespaces and style indexes.
func (g *graft) adapt(s *sheet, styles restyling) ([]byte, error) {
	doc, err := splice.Parse(g.donor[s.source])
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	fmt.Fprintf(&out, xmlHeader+stamp+`<worksheet xmlns="%s" xmlns:r="%s">`, mainNamespace, relationshipsNamespace)
	for _, e := range doc.Root.Children() {
		switch e.Name {
		case "sheetPr":
			if s.codeName != "" {
				out.WriteString(strings.Replace(e.XML(), "<sheetPr", `<sheetPr codeName="`+splice.Escape(s.codeName)+`"`, 1))
				continue
			}
		case "sheetViews":
			out.WriteString(g.selectTab(e.XML(), s))
			continue
		case "cols":
			writeColumns(&out, e, styles.widthFactor)
			continue
		case "sheetData":
			writeRestyled(&out, e.XML(), styles.index)
			continue
		}
		out.WriteString(e.XML())
	}
	out.WriteString(`</worksheet>`)
	return g.translate(out.Bytes()), nil
}

// selectTab leaves the workbook's active sheet the only selected one. With two,
// Excel would group them, and what the lab types on one would land on both.
func (g *graft) selectTab(views string, s *sheet) string {
	views = strings.ReplaceAll(views, ` tabSelected="true"`, "")
	active, _ := strconv.Atoi(g.workbook.Root.Child("bookViews").Child("workbookView").Attr("activeTab"))
	if s.replaces != nil && active == s.index {
		return strings.Replace(views, "<sheetView ", `<sheetView tabSelected="true" `, 1)
	}
	return views
}

func writeColumns(out *bytes.Buffer, cols *splice.Element, factor float64) {
	out.WriteString("<cols>")
	for _, col := range cols.Children() {
		width, _ := strconv.ParseFloat(col.Attr("width"), 64)
		fmt.Fprintf(out, `<col min="%s" max="%s" width="%.4g" customWidth="1"/>`, col.Attr("min"), col.Attr("max"), min(width*factor, 255))
	}
	out.WriteString("</cols>")
}

// writeRestyled can search for the bare attribute because quotes in cell text are escaped.
func writeRestyled(out *bytes.Buffer, cells string, index []int) {
	const attribute = ` s="`
	for {
		before, rest, found := strings.Cut(cells, attribute)
		out.WriteString(before)
		if !found {
			return
		}
		end := strings.IndexByte(rest, '"')
		style, _ := strconv.Atoi(rest[:end])
		out.WriteString(attribute + strconv.Itoa(index[style]))
		cells = rest[end:]
	}
}

// translate respells a part's namespaces for a Strict host.
func (g *graft) translate(part []byte) []byte {
	if g.host.Strict {
		for _, name := range []string{mainNamespace, relationshipsNamespace, drawingNamespaces} {
			part = bytes.ReplaceAll(part, []byte(`="`+name), []byte(`="`+g.namespace(name)))
		}
	}
	return part
}

// addLinked brings along what a donor's part links to: a sheet's drawing, a drawing's charts.
func (g *graft) addLinked(source, part string) error {
	data, ok := g.donor[archive.RelationshipsPart(source)]
	if !ok {
		return nil
	}
	doc, err := splice.Parse(data)
	if err != nil {
		return err
	}
	links := []string{xmlHeader + `<Relationships xmlns="` + transitional + `package/2006/relationships">`}
	for _, e := range doc.Root.Children() {
		kind := path.Base(e.Attr("Type"))
		contentType, ok := map[string]string{"drawing": "drawing", "chart": "drawingml.chart"}[kind]
		if !ok {
			return fmt.Errorf("a sheet with a %s cannot be grafted", kind)
		}
		from, to := path.Join(path.Dir(source), e.Attr("Target")), g.freePart(kind+"s/"+kind+"%d.xml", contentType)
		g.put[to] = g.translate(g.donor[from])
		links = append(links, g.relationship(e.Attr("Id"), kind, part, to))
		if err := g.addLinked(from, to); err != nil {
			return err
		}
	}
	g.put[archive.RelationshipsPart(part)] = []byte(strings.Join(links, "") + `</Relationships>`)
	return nil
}

// mergeNames adds the donor's names of sheet scope, in place of those that the replaced sheets had.
func (g *graft) mergeNames(donated []*splice.Element, sheets []*sheet, owned func(string) bool) {
	var entries strings.Builder
	for _, e := range donated {
		scope, err := strconv.Atoi(e.Attr("localSheetId"))
		if err != nil {
			continue
		}
		hidden := ""
		if e.Attr("hidden") != "" {
			hidden = ` hidden="1"`
		}
		fmt.Fprintf(&entries, `<definedName name="%s" localSheetId="%d"%s>%s</definedName>`, e.Attr("name"), sheets[scope].index, hidden, splice.Escape(e.Text()))
	}
	names := g.workbook.Root.Child("definedNames")
	for _, e := range names.Children() {
		name := e.Attr("name")
		replaced := slices.ContainsFunc(sheets, func(s *sheet) bool { return strconv.Itoa(s.index) == e.Attr("localSheetId") })
		// A print area or filter would cover the old sheet's rows.
		if replaced && (owned(name) || strings.HasPrefix(name, "_xlnm.")) {
			e.Remove()
		}
	}
	switch {
	case entries.Len() == 0:
	case names != nil:
		names.Append(entries.String())
	default:
		last(g.workbook.Root, "sheets", "functionGroups", "externalReferences").After("<definedNames>" + entries.String() + "</definedNames>")
	}
}

// last returns the last child that has one of the names, or nil.
func last(parent *splice.Element, names ...string) *splice.Element {
	for _, child := range slices.Backward(parent.Children()) {
		if slices.Contains(names, child.Name) {
			return child
		}
	}
	return nil
}
