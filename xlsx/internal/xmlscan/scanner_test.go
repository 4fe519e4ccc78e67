package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

// outline lists each element with its depth and attribute v, and the text of
// each element t.
func outline(document string) (string, error) {
	var out strings.Builder
	err := Scan(strings.NewReader(document), func(s *Scanner) error {
		for s.Descendant(1) {
			fmt.Fprintf(&out, "%s%d%s", s.Name(), s.Depth(), s.Attr("v"))
			if s.Is("t") {
				fmt.Fprintf(&out, "(%s)", s.Text())
			}
			out.WriteByte(' ')
		}
		return nil
	})
	return out.String(), err
}

const (
	tricky = `<x:a xmlns:v="no" x:v = 'a>b&amp;"' ><!-- <t>no</t> --><b v=""/><?pi <t>?></x:a >` +
		"<t>1&lt;2&#x3b4;&#181;&no;\r\n<![CDATA[<&amp;]]><i>3</i></t><t/>"
	trickyOutline = "a2a>b&\" b3 t2(1<2δµ&no;\n<&amp;3) t2() "
)

func TestEveryPieceMayStraddleTheWindow(t *testing.T) {
	for shift := range len(tricky) + 10 {
		document := "<r>" + strings.Repeat(" ", windowSize-shift) + tricky + "</r>"
		if got, err := outline(document); got != trickyOutline || err != nil {
			t.Fatalf("shift %d: got %q, %v", shift, got, err)
		}
	}
}

func TestCharsets(t *testing.T) {
	const document = `<?xml version="1.0"?><r><t>Maß</t></r>`
	documents := []string{"\xef\xbb\xbf" + document, `<?xml version="1.0" encoding="ISO-8859-1"?><r><t>Ma` + "\xdf</t></r>"}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			wide, _ := unicode.UTF16(order, mark).NewEncoder().String(strings.Replace(document, "<t>", strings.Repeat(" ", windowSize)+"<t>", 1))
			documents = append(documents, wide)
		}
	}
	for i, document := range documents {
		if got, err := outline(document); got != "t2(Maß) " || err != nil {
			t.Errorf("document %d: got %q, %v", i, got, err)
		}
	}
}

func TestFaults(t *testing.T) {
	long := strings.Repeat("x", MaxToken)
	for document, want := range map[string]error{
		"":                                   errCutOff,
		"<r><a>":                             errCutOff,
		`<r><a v="1`:                         errCutOff,
		"<r><t>a":                            errCutOff,
		"<r></r></r>":                        errMalformed,
		"<r/><r/>":                           errMalformed,
		"<r><a v=1/></r>":                    errMalformed,
		"<r><a/ ></r>":                       errMalformed,
		"<r><>a</></r>":                      errMalformed,
		`<!DOCTYPE r [<!ENTITY a "b">]><r/>`: errDoctype,
		"<r><t>x" + long + "</t></r>":        ErrLong,
		`<r v="` + long + `"/>`:              ErrLong,
		"<r><t>" + long[5:] + "<i/>123456</t></r>":      ErrLong,
		"<r><skipped>" + long + long + "</skipped></r>": nil,
	} {
		if _, err := outline(document); !errors.Is(err, want) {
			t.Errorf("%.40q: got %v, want %v", document, err, want)
		}
	}
}

// What encoding/xml accepts as one document, we read as the same elements.
func FuzzScan(f *testing.F) {
	f.Add("<r>" + strings.Replace(tricky, "&no;", "", 1) + "</r>")
	f.Fuzz(func(t *testing.T, document string) {
		got := 0
		err := Scan(strings.NewReader(document), func(s *Scanner) error {
			for got = 1; s.Descendant(1); got++ {
				s.Attr("v")
			}
			return nil
		})
		_, _ = outline(document)
		if want, ok := elements(document); ok && (err != nil || got != want) {
			t.Errorf("got %d elements and %v, want %d", got, err, want)
		}
	})
}

func elements(document string) (count int, ok bool) {
	decoder := xml.NewDecoder(strings.NewReader(document))
	roots, depth := 0, 0
	for {
		token, err := decoder.Token()
		switch token := token.(type) {
		case nil:
			return count, errors.Is(err, io.EOF) && roots == 1
		case xml.StartElement:
			if depth++; depth == 1 {
				roots++
			}
			if count++; strings.Contains(token.Name.Local, ":") {
				return 0, false
			}
		case xml.EndElement:
			depth--
		case xml.Directive:
			return 0, false
		}
	}
}
