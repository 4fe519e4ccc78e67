package splice

import (
	"bytes"
	"strings"
)

// next returns the first whole element in data[from:to], or nil.
func (d *Document) next(from, to int) *Element {
	data := d.data[:to]
	var e *Element
	for depth := 0; ; {
		start, end, ok := nextTag(data, from)
		switch {
		case !ok, e == nil && data[start+1] == '/':
			return nil
		case e == nil:
			e = d.element(start, end)
		}
		switch {
		case data[start+1] == '/':
			depth--
			e.close = start
		case data[end-2] != '/':
			depth++
		}
		if depth == 0 {
			e.end = end
			return e
		}
		from = end
	}
}

func (d *Document) element(start, open int) *Element {
	tag := d.data[start+1 : open]
	name := string(tag[:bytes.IndexAny(tag, " \t\r\n/>")])
	colon := strings.IndexByte(name, ':') + 1
	return &Element{Name: name[colon:], prefix: name[:colon], doc: d, start: start, open: open, close: open}
}

// nextTag finds the next start or end tag, passing over comments and the like.
func nextTag(data []byte, from int) (start, end int, ok bool) {
	for {
		i := bytes.IndexByte(data[from:], '<')
		if i < 0 || from+i+2 >= len(data) {
			return 0, 0, false
		}
		start = from + i
		closer := ">"
		switch rest := data[start:]; {
		case rest[1] != '!' && rest[1] != '?':
			end, ok = tagEnd(data, start)
			return start, end, ok
		case rest[1] == '?':
			closer = "?>"
		case rest[2] == '-':
			closer = "-->"
		case rest[2] == '[':
			closer = "]]>"
		}
		if i = bytes.Index(data[start:], []byte(closer)); i < 0 {
			return 0, 0, false
		}
		from = start + i + len(closer)
	}
}

// tagEnd minds that a quoted value may hold ">".
func tagEnd(data []byte, i int) (int, bool) {
	var quote byte
	for ; i < len(data); i++ {
		switch c := data[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return i + 1, true
		}
	}
	return 0, false
}

// attribute is a name as written, and where its value lies.
type attribute struct {
	name     string
	from, to int
}

func (e *Element) nameEnd() int { return e.start + len("<") + len(e.prefix) + len(e.Name) }

func (e *Element) attrs(yield func(attribute) bool) {
	tag := e.doc.data[:e.open]
	for at := e.nameEnd(); ; {
		quote := bytes.IndexAny(tag[at:], `"'`)
		if quote < 0 {
			return
		}
		from := at + quote + 1
		length := bytes.IndexByte(tag[from:], tag[from-1])
		if length < 0 || !yield(attribute{string(bytes.Trim(tag[at:from-1], " \t\r\n=")), from, from + length}) {
			return
		}
		at = from + length + 1
	}
}

func (e *Element) attr(local string) (attribute, bool) {
	for a := range e.attrs {
		if prefix, name, _ := strings.Cut(a.name, ":"); a.name == local || name == local && prefix != "xmlns" {
			return a, true
		}
	}
	return attribute{}, false
}
