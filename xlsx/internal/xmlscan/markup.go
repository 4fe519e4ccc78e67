package xmlscan

import "bytes"

// progress is what came of reading one piece of markup.
type progress uint8

const (
	passed     progress = iota // an end tag, a comment or the like
	started                    // a start tag
	incomplete                 // the window ends inside it
)

// endsName marks the bytes that cannot stand inside a local name.
var endsName = [256]bool{' ': true, '\t': true, '\r': true, '\n': true, '/': true, '>': true, '<': true, '=': true, ':': true}

// markup reads what begins at the '<' under the scanner.
func (s *Scanner) markup() progress {
	w := s.window
	if s.pos+1 >= len(w) {
		return incomplete
	}
	switch w[s.pos+1] {
	case '/':
		return s.endTag()
	case '?':
		return s.passTo("<?", "?>")
	case '!':
		return s.declaration()
	}
	return s.startTag()
}

func (s *Scanner) endTag() progress {
	w := s.window
	for i := s.pos + 2; i < len(w); i++ {
		if w[i] == '>' {
			s.pos = i + 1
			if s.depth--; s.depth < 0 {
				return s.malformed()
			}
			return passed
		}
	}
	return incomplete
}

func (s *Scanner) declaration() progress {
	const openData, closeData = "<![CDATA[", "]]>"
	rest := s.window[s.pos:]
	switch {
	case bytes.HasPrefix(rest, []byte("<!--")):
		return s.passTo("<!--", "-->")
	case bytes.HasPrefix(rest, []byte(openData)):
		from := s.pos + len(openData)
		result := s.passTo(openData, closeData)
		if result == passed && s.collect {
			s.keep(append(s.text, s.window[from:s.pos-len(closeData)]...))
		}
		return result
	case len(rest) < len(openData):
		return incomplete
	}
	s.fail(errDoctype)
	return passed
}

func (s *Scanner) passTo(opening, closing string) progress {
	i := bytes.Index(s.window[s.pos+len(opening):], []byte(closing))
	if i < 0 {
		return incomplete
	}
	s.pos += len(opening) + i + len(closing)
	return passed
}

// startTag is the hot loop of all reading, hence in one piece.
func (s *Scanner) startTag() progress {
	w := s.window
	name := localName(w, s.pos+1)
	s.attrs = s.attrs[:0]
	for i := skipSpace(w, name.to); i < len(w); i = skipSpace(w, i+1) {
		if c := w[i]; c == '>' || c == '/' {
			if c == '/' {
				if i++; i == len(w) {
					break
				}
			}
			if w[i] != '>' || name.from == name.to {
				return s.malformed()
			}
			s.name, s.closed, s.pos = name, c == '/', i+1
			s.depth++
			return started
		}
		key := localName(w, i)
		binding := key.from-i == len("xmlns:") && string(w[i:key.from]) == "xmlns:"
		equals := skipSpace(w, key.to)
		if i = skipSpace(w, equals+1); i >= len(w) {
			break
		}
		quote := w[i]
		if w[equals] != '=' || quote != '"' && quote != '\'' {
			return s.malformed()
		}
		from := i + 1
		for i = from; i < len(w) && w[i] != quote; {
			i++
		}
		if !binding {
			s.attrs = append(s.attrs, attribute{key, span{from, i}})
		}
	}
	return incomplete
}

func (s *Scanner) malformed() progress {
	s.fail(errMalformed)
	return passed
}

// localName reads the name at i and returns the part after its prefix.
func localName(w []byte, i int) span {
	from := i
	for ; i < len(w); i++ {
		if c := w[i]; endsName[c] {
			if c != ':' {
				break
			}
			from = i + 1
		}
	}
	return span{from, i}
}

func skipSpace(w []byte, i int) int {
	for i < len(w) && w[i] <= ' ' {
		i++
	}
	return i
}
