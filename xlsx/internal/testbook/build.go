package testbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"html"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gumsheet/xlsx/internal/grid"
)

const (
	mainSpace   = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	linkTypes   = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	contentType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// Bytes builds a workbook that Excel and LibreOffice can open too.
func Bytes(t testing.TB, sheets ...Sheet) []byte {
	t.Helper()
	return Zip(t, Parts(t, sheets...))
}

// Zip packs parts, for a test that needs XML of its own.
func Zip(t testing.TB, parts map[string]string) []byte {
	t.Helper()
	var data bytes.Buffer
	z := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, err := z.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		check(t, err)
		_, err = w.Write([]byte(parts[name]))
		check(t, err)
	}
	check(t, z.Close())
	return data.Bytes()
}

// Parts returns a workbook's parts by name. The sheets are
// xl/worksheets/sheet1.xml and so on.
func Parts(t testing.TB, sheets ...Sheet) map[string]string {
	t.Helper()
	parts := map[string]string{}
	formats := styles{{}}
	var list, names, links, types string
	for i, s := range sheets {
		part := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		parts["xl/"+part] = sheetXML(t, s, &formats)
		state := map[bool]string{true: ` state="hidden"`}[s.Hidden]
		name := cmp.Or(s.Name, fmt.Sprint("Sheet", i+1))
		list += fmt.Sprintf(`<sheet name="%s" sheetId="%d"%s r:id="rId%[2]d"/>`, html.EscapeString(name), i+1, state)
		links += Link(i+1, "worksheet", part)
		types += override(part, "worksheet")
		for _, name := range slices.Sorted(maps.Keys(s.Names)) {
			names += `<definedName name="` + name + `">` + html.EscapeString(strings.TrimPrefix(s.Names[name], "=")) + `</definedName>`
		}
	}
	parts["xl/workbook.xml"] = `<workbook ` + mainSpace + ` xmlns:r="` + linkTypes + `">` + wrap("sheets", list) + wrap("definedNames", names) + `</workbook>`
	parts["xl/styles.xml"] = formats.xml()
	parts["xl/_rels/workbook.xml.rels"] = Links(links, Link(len(sheets)+1, "styles", "styles.xml"))
	parts["_rels/.rels"] = Links(Link(1, "officeDocument", "xl/workbook.xml"))
	parts["[Content_Types].xml"] = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		override("workbook.xml", "sheet.main") + override("styles.xml", "styles") + types + `</Types>`
	return parts
}

// Link is one relationship, with the id rId1, rId2 and so on.
func Link(id int, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, id, linkTypes, kind, target)
}

// Links is a relationships part.
func Links(links ...string) string {
	return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + strings.Join(links, "") + `</Relationships>`
}

func override(part, kind string) string {
	return `<Override PartName="/xl/` + part + `" ContentType="` + contentType + kind + `+xml"/>`
}

func wrap(element, content string) string {
	if content == "" {
		return ""
	}
	return "<" + element + ">" + content + "</" + element + ">"
}

func sheetXML(t testing.TB, s Sheet, formats *styles) string {
	t.Helper()
	rows := map[int]map[int]string{}
	for _, row := range s.HiddenRows {
		rows[row] = map[int]string{}
	}
	for _, address := range slices.Sorted(maps.Keys(s.Cells)) {
		area, ok := grid.ParseArea(address, 0)
		if !ok {
			t.Fatalf("sheet %s: %q is no address", s.Name, address)
		}
		if rows[area.Top] == nil {
			rows[area.Top] = map[int]string{}
		}
		index := formats.index(style{s.Formats[address], slices.Contains(s.Symbol, address)})
		rows[area.Top][area.Left] = fmt.Sprintf(`<c r="%s" s="%d"%s</c>`, area.First().A1(), index, content(address, s.Cells[address]))
	}
	var cols, data, merged strings.Builder
	for _, col := range slices.Sorted(slices.Values(s.HiddenCols)) {
		fmt.Fprintf(&cols, `<col min="%d" max="%[1]d" width="9" hidden="1"/>`, col)
	}
	for _, row := range slices.Sorted(maps.Keys(rows)) {
		fmt.Fprintf(&data, `<row r="%d" hidden="%t">`, row, slices.Contains(s.HiddenRows, row))
		for _, col := range slices.Sorted(maps.Keys(rows[row])) {
			data.WriteString(rows[row][col])
		}
		data.WriteString(`</row>`)
	}
	for _, area := range s.Merged {
		fmt.Fprintf(&merged, `<mergeCell ref="%s"/>`, area)
	}
	return `<worksheet ` + mainSpace + `>` + wrap("cols", cols.String()) + `<sheetData>` + data.String() + `</sheetData>` + wrap("mergeCells", merged.String()) + `</worksheet>`
}

// content is a cell's XML from its type attribute on.
func content(address, text string) string {
	formula := ""
	if written, stored, _ := strings.Cut(text, " => "); strings.HasPrefix(text, "=") {
		formula, text = `<f>`+html.EscapeString(written[1:])+`</f>`, stored
	} else if strings.HasPrefix(text, "{=") {
		formula, text = `<f t="array" ref="`+address+`">`+html.EscapeString(strings.TrimSuffix(written[2:], "}"))+`</f>`, stored
	}
	_, err := strconv.ParseFloat(text, 64)
	switch {
	case text == "":
		return ">" + formula
	case err == nil && strings.Trim(text, "0123456789+-.eE") == "":
		return ">" + formula + wrap("v", text)
	case text == "TRUE":
		return ` t="b">` + formula + `<v>1</v>`
	case text == "FALSE":
		return ` t="b">` + formula + `<v>0</v>`
	case slices.Contains([]string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}, text):
		return ` t="e">` + formula + wrap("v", text)
	}
	text = html.EscapeString(strings.TrimPrefix(text, "'"))
	if formula != "" {
		return ` t="str">` + formula + `<v>` + text + `</v>`
	}
	return ` t="inlineStr"><is><t xml:space="preserve">` + text + `</t></is>`
}

type style struct {
	format string
	symbol bool
}

type styles []style

func (s *styles) index(wanted style) int {
	if !slices.Contains(*s, wanted) {
		*s = append(*s, wanted)
	}
	return slices.Index(*s, wanted)
}

func (s styles) xml() string {
	const firstCustomFormat = 164
	var formats, cells string
	for i, style := range s {
		format, font := 0, 0
		if style.format != "" {
			format = firstCustomFormat + i
			formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, format, html.EscapeString(style.format))
		}
		if style.symbol {
			font = 1
		}
		cells += fmt.Sprintf(`<xf numFmtId="%d" fontId="%d" fillId="0" borderId="0" xfId="0"/>`, format, font)
	}
	return `<styleSheet ` + mainSpace + `>` + wrap("numFmts", formats) +
		`<fonts count="2"><font><sz val="10"/><name val="Arial"/></font><font><sz val="10"/><name val="Symbol"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>` +
		fmt.Sprintf(`<cellXfs count="%d">%s</cellXfs></styleSheet>`, len(s), cells)
}
