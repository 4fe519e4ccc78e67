package composetest

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// node is an XML element. Its methods take a nil node for one with nothing in it.
type node struct {
	space, name, text string
	attrs             []xml.Attr
	children          []*node
}

// parse refuses what is not well-formed, illegal characters included.
func parse(data []byte) (*node, error) {
	decoder := xml.NewDecoder(bytes.NewReader(data))
	open := []*node{{}}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && len(open[0].children) == 1 {
			return open[0].children[0], nil
		} else if err != nil {
			return nil, err
		}
		switch parent := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			if err := checkNames(token); err != nil {
				return nil, err
			}
			n := &node{space: token.Name.Space, name: token.Name.Local, attrs: token.Attr}
			parent.children, open = append(parent.children, n), append(open, n)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.text += string(token)
		}
	}
}

// checkNames adds what encoding/xml lets pass: undeclared prefixes and repeated attributes.
func checkNames(element xml.StartElement) error {
	undeclared := func(n xml.Name) bool { return n.Space != "" && n.Space != "xmlns" && !strings.Contains(n.Space, ":") }
	if undeclared(element.Name) {
		return fmt.Errorf("the prefix of %s is not declared", element.Name.Local)
	}
	for i, a := range element.Attr {
		if undeclared(a.Name) {
			return fmt.Errorf("the prefix of %s is not declared", a.Name.Local)
		}
		for _, earlier := range element.Attr[:i] {
			if earlier.Name == a.Name {
				return fmt.Errorf("%s has %s twice", element.Name.Local, a.Name.Local)
			}
		}
	}
	return nil
}

func (n *node) all() []*node {
	if n == nil {
		return nil
	}
	return n.children
}

func (n *node) child(name string) *node {
	for _, child := range n.all() {
		if child.name == name {
			return child
		}
	}
	return nil
}

func (n *node) attr(name string) string {
	if n != nil {
		for _, a := range n.attrs {
			if a.Name.Local == name && a.Name.Space != "xmlns" {
				return a.Value
			}
		}
	}
	return ""
}

// number is 0 for an attribute that is absent.
func (n *node) number(name string) int {
	i, _ := strconv.Atoi(n.attr(name))
	return i
}

func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, child := range n.children {
		child.walk(visit)
	}
}
