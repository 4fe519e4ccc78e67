package archive

import (
	"path"
	"strings"

	"gumsheet/xlsx/internal/xmlscan"
	"gumsheet/xlsx/lang"
)

// maxLinks bounds the links of one part. Excel allows a sheet 65,530 hyperlinks.
const maxLinks = 100_000

// Relationship is a link from one part to another.
type Relationship struct {
	ID   string
	Type string
	// Target is the name of a part, from the root and without a leading
	// slash; for an External link it is the address as written.
	Target   string
	External bool
}

// Kind is the last word of the type, such as "worksheet", which Transitional
// and Strict files share.
func (r Relationship) Kind() string { return r.Type[strings.LastIndexByte(r.Type, '/')+1:] }

// RelationshipsPart names the part that holds the links of a part, or those
// of the package for "".
func RelationshipsPart(part string) string {
	folder, file := path.Split(partName(part))
	return folder + "_rels/" + file + ".rels"
}

// Relationships returns the links of a part, or those of the package for "".
// A part need not have any.
func (p *Package) Relationships(part string) ([]Relationship, error) {
	name := RelationshipsPart(part)
	if !p.Has(name) {
		return nil, nil
	}
	if p.Size(name) > MaxPartSize {
		return nil, errPartSize.With(lang.Plain(name), lang.Int(MaxPartSize/megabyte))
	}
	var links []Relationship
	err := p.Scan(name, func(s *xmlscan.Scanner) error {
		for s.Child(1) {
			if len(s.Raw("Id")) == 0 || len(s.Raw("Type")) == 0 || s.Raw("Target") == nil {
				continue
			}
			if len(links) == maxLinks {
				return errPart.With(lang.Plain(name), errLinks.With(lang.Int(maxLinks)))
			}
			link := Relationship{s.Attr("Id"), s.Attr("Type"), s.Attr("Target"), string(s.Raw("TargetMode")) == "External"}
			if !link.External {
				link.Target = resolve(part, link.Target)
			}
			links = append(links, link)
		}
		return nil
	})
	return links, err
}

func resolve(source, target string) string {
	target = strings.ReplaceAll(target, `\`, "/")
	if !strings.HasPrefix(target, "/") {
		target = "/" + path.Dir(partName(source)) + "/" + target
	}
	return path.Clean(target)[1:]
}
