package grid

import "gumsheet/xlsx/internal/xmlscan"

// style is the little of a cell format that bears on a cell's meaning.
type style struct {
	format string
	symbol bool
}

func (b *Book) style(c *Cell) style {
	if c != nil && uint(c.style) < uint(len(b.styles)) {
		return b.styles[c.style]
	}
	return style{format: general}
}

func (r *reader) readStyles(s *xmlscan.Scanner) error {
	type reference struct{ format, font int }
	var (
		formats    = map[int]string{}
		fonts      []font
		references []reference
	)
	for s.Child(1) {
		list := string(s.Name())
		for (list == "numFmts" || list == "fonts" || list == "cellXfs") && s.Child(2) {
			if err := r.usage.addEntry(len(s.Raw("formatCode"))); err != nil {
				return err
			}
			switch list {
			case "numFmts":
				formats[s.Int("numFmtId", -1)] = s.Attr("formatCode")
			case "fonts":
				fonts = append(fonts, readFont(s))
			case "cellXfs":
				references = append(references, reference{s.Int("numFmtId", 0), s.Int("fontId", 0)})
			}
		}
	}
	r.book.styles = make([]style, len(references))
	for i, ref := range references {
		format := formats[ref.format]
		if format == "" {
			format = builtInFormat(ref.format)
		}
		r.book.styles[i] = style{format, ref.font < len(fonts) && fonts[ref.font] == symbolFont}
	}
	return nil
}

func readFont(s *xmlscan.Scanner) font {
	f := textFont
	for depth := s.Depth(); s.Descendant(depth); {
		if s.Is("name") {
			f = fontNamed(s.Attr("val"))
		}
	}
	return f
}
