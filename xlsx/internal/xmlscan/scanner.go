// Package xmlscan walks the elements of an OOXML part as a stream, without
// allocating. It knows elements and attributes by their local names, which
// makes prefixed, Transitional and Strict parts read alike.
package xmlscan

import (
	"bytes"
	"errors"
	"io"
	"sync"

	"gumsheet/xlsx/lang"
)

const (
	windowSize = 64 << 10
	// MaxToken bounds one tag, comment or text. Excel's longest text, with
	// every character escaped, takes a quarter of it.
	MaxToken = 1 << 20
)

var (
	errMalformed = lang.Text{EN: "the XML is malformed", DE: "das XML ist fehlerhaft"}
	errCutOff    = lang.Text{EN: "the XML breaks off", DE: "das XML bricht vorzeitig ab"}
	errDoctype   = lang.Text{EN: "the XML has a document type, which Excel forbids", DE: "das XML enthält eine Dokumenttyp-Definition, die Excel verbietet"}
)

// ErrLong reports what is over MaxToken.
var ErrLong = lang.Text{EN: "a single text or tag is over the limit of 1 MB", DE: "ein einzelner Text oder ein Tag überschreitet die Grenze von 1 MB"}

// Scanner stands on one start tag at a time. The byte slices that it returns
// hold until it moves on. After an error it finds no more elements.
type Scanner struct {
	source  io.Reader
	window  []byte
	pos     int
	drained bool
	err     error

	depth   int
	closed  bool // the current element was written as <a/>
	name    span
	attrs   []attribute
	collect bool
	text    []byte
}

type span struct{ from, to int }

type attribute struct{ name, value span }

var scanners = sync.Pool{New: func() any { return &Scanner{window: make([]byte, 0, windowSize)} }}

// Scan calls visit on the root element of a document, and then checks that
// the document is whole.
func Scan(r io.Reader, visit func(*Scanner) error) error {
	s := scanners.Get().(*Scanner)
	defer func() {
		*s = Scanner{window: s.window[:0], attrs: s.attrs[:0], text: s.text[:0]}
		scanners.Put(s)
	}()
	s.source = r
	s.fill()
	s.decodeCharset()
	if !s.advance(0) {
		s.fail(errCutOff)
		return s.err
	}
	err := visit(s)
	if s.err != nil {
		return s.err
	}
	if err != nil {
		return err
	}
	// Reading to the end also lets the zip compare its checksum.
	for s.advance(0) {
		if s.depth == 1 {
			s.fail(errMalformed)
		}
	}
	return s.err
}

// Depth is the nesting of the current element; the root has 1.
func (s *Scanner) Depth() int { return s.depth }

// Child moves to the next child of the open element at the given depth, and
// reports false once that element ends.
func (s *Scanner) Child(depth int) bool {
	for s.advance(depth) {
		if s.depth == depth+1 {
			return true
		}
	}
	return false
}

// Descendant is like Child, but stops at elements of any depth.
func (s *Scanner) Descendant(depth int) bool { return s.advance(depth) }

// Name is the current element's name without its prefix.
func (s *Scanner) Name() []byte { return s.window[s.name.from:s.name.to] }

// Is reports whether the current element has the given local name.
func (s *Scanner) Is(name string) bool { return string(s.Name()) == name }

// Empty reports whether the current element was written as <a/>.
func (s *Scanner) Empty() bool { return s.closed }

// Raw is an attribute's value with its entities left as they are, or nil.
func (s *Scanner) Raw(name string) []byte {
	for _, a := range s.attrs {
		if string(s.window[a.name.from:a.name.to]) == name {
			return s.window[a.value.from:a.value.to]
		}
	}
	return nil
}

// Attr is an attribute's value, or "".
func (s *Scanner) Attr(name string) string {
	raw := s.Raw(name)
	if bytes.IndexByte(raw, '&') >= 0 {
		raw = appendUnescaped(nil, raw)
	}
	return string(raw)
}

// Bool is a boolean attribute, false if absent.
func (s *Scanner) Bool(name string) bool {
	raw := s.Raw(name)
	return string(raw) == "1" || string(raw) == "true"
}

// Int is an attribute that holds a count or an index, or else the fallback.
func (s *Scanner) Int(name string, fallback int) int {
	if n, ok := Natural(s.Raw(name)); ok {
		return n
	}
	return fallback
}

// Natural reads up to ten decimal digits.
func Natural(digits []byte) (n int, ok bool) {
	for _, c := range digits {
		if c -= '0'; c > 9 {
			return 0, false
		}
		n = n*10 + int(c)
	}
	return n, len(digits) > 0 && len(digits) <= 10
}

// Text reads to the end of the current element and returns its text.
func (s *Scanner) Text() []byte {
	s.text, s.collect = s.text[:0], true
	for depth := s.depth; s.advance(depth); {
	}
	s.collect = false
	return s.text
}

// advance moves to the next start tag inside the open element at depth.
func (s *Scanner) advance(depth int) bool {
	if s.closed {
		s.closed = false
		s.depth--
	}
	for s.depth >= depth && s.err == nil {
		if (s.pos == len(s.window) || s.window[s.pos] != '<') && !s.passText() {
			return false
		}
		switch s.markup() {
		case started:
			return true
		case incomplete:
			if !s.fill() {
				s.fail(errCutOff)
			}
		}
	}
	return false
}

// passText moves to the next '<', and reports false if there is none.
func (s *Scanner) passText() bool {
	for {
		rest := s.window[s.pos:]
		if i := bytes.IndexByte(rest, '<'); i >= 0 {
			if s.collect {
				s.keep(appendUnescaped(s.text, rest[:i]))
			}
			s.pos += i
			return true
		}
		if !s.collect {
			s.pos = len(s.window)
		}
		if !s.fill() {
			if s.depth > 0 {
				s.fail(errCutOff)
			}
			return false
		}
	}
}

func (s *Scanner) keep(text []byte) {
	if s.text = text; len(text) > MaxToken {
		s.fail(ErrLong)
	}
}

// fill drops what has been passed and reads more. It reports whether any came.
func (s *Scanner) fill() bool {
	if s.drained || s.err != nil {
		return false
	}
	rest := s.window[s.pos:]
	if len(rest) >= MaxToken {
		s.fail(ErrLong)
		return false
	}
	if len(rest) == cap(s.window) {
		s.window = make([]byte, 0, 2*len(rest))
	}
	s.window, s.pos = append(s.window[:0], rest...), 0
	s.name, s.attrs = span{}, s.attrs[:0]
	for len(s.window) < cap(s.window) && !s.drained {
		n, err := s.source.Read(s.window[len(s.window):cap(s.window)])
		s.window = s.window[:len(s.window)+n]
		if s.drained = err != nil; s.drained && !errors.Is(err, io.EOF) {
			s.fail(err)
		}
	}
	return len(s.window) > len(rest)
}

func (s *Scanner) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}
