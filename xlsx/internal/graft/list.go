package graft

import (
	"fmt"
	"strconv"
	"strings"

	"gumsheet/xlsx/internal/splice"
)

// list is one of a style sheet's lists, to which entries are added once each.
type list struct {
	root    *splice.Element
	name    string
	element *splice.Element // nil if the host lacks the list
	index   map[string]int
	count   int
	added   strings.Builder
}

func newList(root *splice.Element, name string, first []string) *list {
	l := &list{root: root, name: name, element: root.Child(name), index: map[string]int{}}
	for i, e := range l.element.Children() {
		l.index[e.XML()] = i
	}
	l.count = len(l.element.Children())
	for _, entry := range first[min(l.count, len(first)):] {
		l.push(entry)
	}
	return l
}

// add returns the index of an entry, which is written without a prefix.
func (l *list) add(entry string) int {
	if i, ok := l.index[l.root.Qualify(entry)]; ok {
		return i
	}
	return l.push(entry)
}

func (l *list) push(entry string) int {
	l.index[l.root.Qualify(entry)] = l.count
	l.added.WriteString(entry)
	l.count++
	return l.count - 1
}

// save writes the additions. A new list goes after previous, or first if that is nil.
func (l *list) save(previous *splice.Element) {
	whole := fmt.Sprintf(`<%[1]s count="%[2]d">%[3]s</%[1]s>`, l.name, l.count, l.added.String())
	switch {
	case l.added.Len() == 0:
	case l.element != nil:
		l.element.SetAttr("count", strconv.Itoa(l.count))
		l.element.Append(l.added.String())
	case previous != nil:
		previous.After(whole)
	case len(l.root.Children()) > 0:
		l.root.Children()[0].Before(whole)
	default:
		l.root.Append(whole)
	}
}
