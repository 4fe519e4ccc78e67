package grid

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"gumsheet/xlsx/internal/xmlscan"
	"gumsheet/xlsx/lang"
)

type sharedString struct {
	text string
	rich int32
}

// run is a stretch of rich text, with what bears on its meaning.
type run struct {
	end    int32 // in bytes
	font   font
	raised bool
	// lowered marks a subscript.
	lowered bool
}

type font uint8

const (
	cellFont font = iota
	symbolFont
	textFont
)

func fontNamed(name string) font {
	switch strings.ToLower(name) {
	case "symbol", "symbol mt", "symbolps", "symbolprop bt", "standard symbols l", "standard symbols ps", "euclid symbol", "greekc", "greeks":
		return symbolFont
	}
	return textFont
}

func (r *reader) readStrings(s *xmlscan.Scanner) error {
	for s.Child(1) {
		if !s.Is("si") {
			continue
		}
		text, runs, err := r.readRichText(s)
		if err != nil {
			return err
		}
		entry := sharedString{text: text}
		if runs != nil {
			r.book.rich = append(r.book.rich, runs)
			entry.rich = int32(len(r.book.rich))
		}
		r.strings = append(r.strings, entry)
	}
	return nil
}

// readRichText reads a shared or inline string, without its phonetic runs.
func (r *reader) readRichText(s *xmlscan.Scanner) (text string, runs []run, err error) {
	var joined []byte
	for depth := s.Depth(); err == nil && s.Child(depth); {
		var piece string
		var style run
		switch {
		case s.Is("t"):
			if piece = decode(s.Text()); text == "" && runs == nil {
				text, err = piece, r.usage.addText(len(piece))
				continue
			}
		case s.Is("r"):
			piece, style = readRun(s)
		default:
			continue
		}
		if runs == nil && text != "" {
			joined, runs = []byte(text), []run{{end: int32(len(text))}}
		}
		joined = append(joined, piece...)
		style.end = int32(len(joined))
		runs, err = append(runs, style), r.usage.addText(len(piece)+runCost)
		if len(joined)+len(runs)*runCost > 2*xmlscan.MaxToken {
			err = xmlscan.ErrLong
		}
	}
	if runs != nil {
		text = string(joined)
	}
	if err == nil {
		err = r.usage.addText(stringCost)
	}
	return text, runs, err
}

func readRun(s *xmlscan.Scanner) (text string, style run) {
	for depth := s.Depth(); s.Descendant(depth); {
		switch string(s.Name()) {
		case "t":
			text = decode(s.Text())
		case "rFont":
			style.font = fontNamed(s.Attr("val"))
		case "vertAlign":
			place := s.Raw("val")
			style.raised, style.lowered = string(place) == "superscript", string(place) == "subscript"
		}
	}
	return text, style
}

func attrText(s *xmlscan.Scanner, name string) string { return decode([]byte(s.Attr(name))) }

// decode returns valid UTF-8, with the _xHHHH_ escapes of OOXML resolved.
func decode(raw []byte) string {
	if !utf8.Valid(raw) {
		raw = bytes.ToValidUTF8(raw, []byte("\uFFFD"))
	}
	if !bytes.Contains(raw, []byte("_x")) {
		return string(raw)
	}
	const size = len("_x0000_")
	text := make([]byte, 0, len(raw))
	for len(raw) > 0 {
		r, ok := escaped(raw)
		if !ok {
			text, raw = append(text, raw[0]), raw[1:]
			continue
		}
		raw = raw[size:]
		if low, ok := escaped(raw); ok && utf16.DecodeRune(r, low) != utf8.RuneError {
			r, raw = utf16.DecodeRune(r, low), raw[size:]
		}
		text = utf8.AppendRune(text, r)
	}
	return string(text)
}

func escaped(raw []byte) (rune, bool) {
	if len(raw) < 7 || raw[0] != '_' || raw[1] != 'x' || raw[6] != '_' {
		return 0, false
	}
	code, err := strconv.ParseUint(string(raw[2:6]), 16, 16)
	return rune(code), err == nil
}

// excerpt is the beginning of damaged content, fit for a message.
func excerpt(raw []byte) lang.Text {
	quoted := strconv.Quote(string(raw[:min(len(raw), 40)]))
	return lang.Plain(quoted[1 : len(quoted)-1])
}
