package graft

import (
	"strconv"

	"gumsheet/xlsx/internal/splice"
)

// listTitles adds the new sheets to the list that Explorer shows among a
// file's properties. Nothing depends on that list, so one that is missing or
// does not add up is left as it is.
func (g *graft) listTitles(sheets []*sheet) {
	links, _ := g.host.Relationships("")
	for _, link := range links {
		if kind := link.Kind(); kind != "extended-properties" && kind != "extendedProperties" {
			continue
		}
		if doc, err := g.parse(link.Target); err == nil && g.addTitles(doc.Root, sheets) {
			g.put[link.Target] = doc.Bytes()
		}
	}
}

func (g *graft) addTitles(properties *splice.Element, sheets []*sheet) bool {
	pairs, titles := properties.Child("HeadingPairs").Child("vector").Children(), properties.Child("TitlesOfParts").Child("vector")
	if len(pairs) < 2 || pairs[1].Child("i4") == nil {
		return false
	}
	// The heading is in the language of the lab's Excel; worksheets come first in all.
	count := pairs[1].Child("i4")
	worksheets, _ := strconv.Atoi(count.Text())
	if worksheets < 1 || worksheets > len(titles.Children()) {
		return false
	}
	added := 0
	for _, s := range sheets {
		if s.replaces == nil {
			titles.Children()[worksheets-1].After("<lpstr>" + splice.Escape(s.name) + "</lpstr>")
			added++
		}
	}
	count.SetText(strconv.Itoa(worksheets + added))
	titles.SetAttr("size", strconv.Itoa(len(titles.Children())+added))
	return added > 0
}
