package model

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// scanner walks through one equation.
type scanner struct {
	text     []rune
	at       int
	equation int
	// err is the first error; after it the scanner stands at the end.
	err *ParseError
}

func (s *scanner) fail(at int, text string, err error) Node {
	if s.err == nil {
		s.err = &ParseError{Equation: s.equation, Column: at + 1, Text: text, Err: err}
	}
	s.at = len(s.text)
	return zero
}

func (s *scanner) unexpected() Node {
	if s.peek() == end {
		return s.fail(s.at, "", ErrIncomplete)
	}
	return s.fail(s.at, string(s.text[s.at]), ErrSyntax)
}

const end = rune(-1)

// ahead returns the character that far ahead, with an operator's look-alikes folded.
func (s *scanner) ahead(n int) rune {
	if s.at+n >= len(s.text) {
		return end
	}
	switch r := s.text[s.at+n]; r {
	case '−', '–', '—', '‐', '‑':
		return '-'
	case '·', '×', '⋅', '∙', '•', '∗':
		return '*'
	case '÷', '⁄', '∕':
		return '/'
	default:
		return r
	}
}

// peek skips blanks and returns the next character.
func (s *scanner) peek() rune {
	for unicode.IsSpace(s.ahead(0)) {
		s.at++
	}
	return s.ahead(0)
}

func (s *scanner) take(token string) bool {
	s.peek()
	n := 0
	for _, r := range token {
		if s.ahead(n) != r {
			return false
		}
		n++
	}
	s.at += n
	return true
}

func (s *scanner) span(in func(rune) bool) string {
	start := s.at
	for s.at < len(s.text) && in(s.text[s.at]) {
		s.at++
	}
	return string(s.text[start:s.at])
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func startsSymbol(r rune) bool { return unicode.IsLetter(r) || r == '_' || r == '∆' || r == '∂' }

func continuesSymbol(r rune) bool {
	return startsSymbol(r) || isDigit(r) || unicode.IsMark(r) || r >= '₀' && r <= '₉' || r == '\'' || r == '′'
}

// symbol reads a name. One of the known symbols may hold any characters, as "u(x)" or "l.1" do.
func (s *scanner) symbol(known [][]rune) string {
	start := s.at
	s.span(continuesSymbol)
	for _, symbol := range known {
		stop := start + len(symbol)
		if stop > s.at && stop <= len(s.text) && slices.Equal(s.text[start:stop], symbol) &&
			(stop == len(s.text) || !continuesSymbol(s.text[stop])) {
			s.at = stop
		}
	}
	return string(s.text[start:s.at])
}

// number reads 1.5, 1e-6 and, where a comma cannot separate arguments, 1,5.
func (s *scanner) number(decimalComma bool) float64 {
	start := s.at
	text := s.span(isDigit)
	if comma := s.ahead(0) == ',' && decimalComma && isDigit(s.ahead(1)); comma || s.ahead(0) == '.' {
		s.at++
		fraction := s.span(isDigit)
		if comma && len(fraction) == 3 && len(text) <= 3 && text[0] != '0' {
			s.fail(start, text+","+fraction, ErrAmbiguous) // it may be a thousands separator
		}
		text += "." + fraction
	}
	if e := s.ahead(0); e == 'e' || e == 'E' {
		if sign := s.ahead(1); isDigit(sign) || (sign == '-' || sign == '+') && isDigit(s.ahead(2)) {
			s.at += 2
			text += "e" + string(sign) + s.span(isDigit)
		}
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || s.ahead(0) == '.' {
		s.fail(start, text, ErrSyntax)
	}
	return x
}

var superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻")

// superscript reads an exponent such as ² or ⁻¹.
func (s *scanner) superscript() (float64, bool) {
	start := s.at
	raised := s.span(func(r rune) bool { return slices.Contains(superscripts, r) })
	if raised == "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.Map(func(r rune) rune { return rune("0123456789-"[slices.Index(superscripts, r)]) }, raised), 64)
	if err != nil {
		s.fail(start, raised, ErrSyntax)
	}
	return x, true
}
