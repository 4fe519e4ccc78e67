package main

import (
	"bytes"
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gumsheet/cmd/gumsheet/internal/batch"
	"gumsheet/cmd/gumsheet/internal/htmlreport"
	"gumsheet/xlsx"
	"gumsheet/xlsx/lang"
	"gumsheet/xlsx/report"
)

var (
	usageHTML = lang.Text{EN: "also write each report as one self-contained NAME.verified.html", DE: "jeden Bericht zusätzlich als eigenständige NAME.verified.html schreiben"}

	msgHTML       = lang.Text{EN: "HTML report: {0}", DE: "HTML-Bericht: {0}"}
	msgHTMLForOne = lang.Text{EN: "A name for the HTML report goes with exactly one workbook.", DE: "Ein Name für den HTML-Bericht passt nur zu genau einer Mappe."}
	msgNotOurHTML = lang.Text{EN: "{0} exists and is no report of gumsheet's, so it was not replaced.", DE: "{0} gibt es schon und ist kein Bericht von gumsheet; die Datei wurde nicht ersetzt."}
)

// planHTML prepares a run with --html. It returns the report's name, if "--html report.html" gave one.
func (run *checkRun) planHTML() (string, error) {
	run.options.Excerpts = true
	files := run.listing.Files
	i := slices.IndexFunc(files, func(f batch.File) bool { return f.Named && strings.EqualFold(filepath.Ext(f.Path), ".html") })
	if i < 0 {
		return "", nil
	}
	if len(files) != 2 || len(run.listing.Folders) > 0 {
		return "", usageError("verify", msgHTMLForOne)
	}
	name := files[i].Path
	run.listing.Files = slices.Delete(files, i, i+1)
	return name, nil
}

// saveHTML writes the report under the given name, or else beside its verified
// workbook. It replaces an earlier report and no other file.
func saveHTML(r *report.Report, f batch.File, name string) (string, error) {
	name = cmp.Or(name, htmlreport.Name(cmp.Or(f.Output, xlsx.CopyName(f.Path))))
	if old, err := os.Open(name); err == nil {
		start, _ := io.ReadAll(io.LimitReader(old, 1024))
		old.Close()
		if len(start) > 0 && !bytes.Contains(start, []byte(htmlreport.Mark)) {
			return "", msgNotOurHTML.With(lang.Plain(name))
		}
	}
	if err := xlsx.Save(name, func(w io.Writer) error { return htmlreport.Write(w, r, r.Language) }); err != nil {
		return "", err
	}
	return name, nil
}
