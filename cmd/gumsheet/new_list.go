package main

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"gumsheet/templates"
	"gumsheet/xlsx/lang"
)

var (
	msgListColumns = lang.Text{EN: "columns of --data", DE: "Spalten von --data"}
	msgListKeys    = lang.Text{EN: "keys of --set", DE: "Schlüssel von --set"}
	msgListSame    = lang.Text{EN: "as above: {0}", DE: "wie oben: {0}"}
	msgListNeeded  = lang.Text{EN: "required", DE: "nötig"}
	msgListSwitch  = lang.Text{EN: "yes | no", DE: "ja | nein"}
	msgListFooter  = lang.Text{
		EN: "gumsheet new TEMPLATE -o FILE.xlsx writes a worked example, and with --blank an empty workbook.\nA key may also be a column of the data. German names are understood too.",
		DE: "gumsheet new VORLAGE -o DATEI.xlsx schreibt ein Beispiel, mit --blank eine leere Mappe.\nEin Schlüssel darf auch eine Spalte der Daten sein. Englische Namen gelten ebenso.",
	}
)

// listed is a key or a column as the list shows it.
type listed struct {
	Name     string   `json:"name"`
	Label    string   `json:"label"`
	Kind     string   `json:"kind,omitempty"`
	Unit     string   `json:"unit,omitempty"`
	Default  string   `json:"default,omitempty"`
	Choices  []string `json:"choices,omitempty"`
	Required bool     `json:"required,omitempty"`
}

type listedTemplate struct {
	Schema  int      `json:"schema"`
	Name    string   `json:"name"`
	Title   string   `json:"title"`
	Summary string   `json:"summary"`
	Columns []listed `json:"columns"`
	Keys    []listed `json:"keys"`
}

func (c *console) listTemplates(asJSON bool) error {
	shown := map[string]bool{}
	for _, t := range templates.List() {
		entry := c.listed(t)
		if asJSON {
			if err := c.jsonEncoder().Encode(entry); err != nil {
				return err
			}
			continue
		}
		fmt.Fprintf(c.out, "%s: %s\n  %s\n", entry.Name, entry.Title, entry.Summary)
		table := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
		c.listSection(table, msgListColumns, entry.Columns, shown)
		c.listSection(table, msgListKeys, entry.Keys, shown)
		if err := table.Flush(); err != nil {
			return err
		}
		fmt.Fprintln(c.out)
	}
	if !asJSON {
		c.println(msgListFooter)
	}
	return nil
}

func (c *console) listed(t templates.Template) listedTemplate {
	entry := listedTemplate{Schema: 1, Name: t.Name, Title: c.say(t.Title), Summary: c.say(t.Summary), Columns: []listed{}}
	for _, column := range t.Columns {
		entry.Columns = append(entry.Columns, listed{Name: c.say(column.Name), Label: c.say(column.Label), Required: column.Required})
	}
	for _, k := range t.Keys {
		key := listed{Name: c.say(k.Name), Label: c.say(k.Label), Kind: k.Kind, Unit: k.Unit, Default: k.Default}
		for _, choice := range k.Choices {
			key.Choices = append(key.Choices, c.say(choice.Name))
		}
		entry.Keys = append(entry.Keys, key)
	}
	return entry
}

// listSection prints a line for each entry, but only the name of one that an earlier template has explained.
func (c *console) listSection(table *tabwriter.Writer, title lang.Text, entries []listed, shown map[string]bool) {
	if len(entries) == 0 {
		return
	}
	fmt.Fprintf(table, "  %s:\n", c.say(title))
	var repeated []string
	for _, e := range entries {
		line := c.listLine(e)
		if shown[line] {
			repeated = append(repeated, e.Name)
			continue
		}
		shown[line] = true
		fmt.Fprintln(table, line)
	}
	for names := range slices.Chunk(repeated, 9) {
		fmt.Fprintf(table, "    %s\n", c.say(msgListSame.With(lang.Plain(strings.Join(names, ", ")))))
	}
}

func (c *console) listLine(e listed) string {
	name, label := e.Name, e.Label
	if e.Default != "" {
		name += "=" + c.say(lang.Decimal(e.Default))
	}
	if e.Unit != "" && e.Unit != "1" {
		label += " in " + e.Unit
	}
	switch {
	case e.Required:
		label += " (" + c.say(msgListNeeded) + ")"
	case e.Kind == "switch":
		label += ": " + c.say(msgListSwitch)
	case len(e.Choices) > 0:
		label += ": " + strings.Join(e.Choices, " | ")
	}
	return "    " + name + "\t" + label
}
