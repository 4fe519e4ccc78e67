package main

import (
	"strings"
	"testing"
)

func TestVerifyWritesHTMLBesideEachCopy(t *testing.T) {
	inLab(t, "lab/a.xlsx", "divisor", "lab/b.xlsx", "sound")
	putFile(t, "lab/empty.xlsx", nil)
	for range 2 {
		gumsheet(t, "verify", "lab", "--html", "-o", "out", "--trials", "0").expect(t, exitUnreadable)
	}
	expectFiles(t, "lab/a.xlsx", "lab/b.xlsx", "lab/empty.xlsx", "out/a.verified.html", "out/a.verified.xlsx", "out/b.verified.html", "out/b.verified.xlsx")
	if page := string(contentOf(t, "out/a.verified.html")); !strings.Contains(page, `lang="de"`) || !strings.Contains(page, "marked error") {
		t.Error("the report is not in the workbook's language, or marks no cell")
	}
}

func TestHTMLTakesANameAndSparesTheLabsFile(t *testing.T) {
	inLab(t, "a.xlsx", "sound")
	gumsheet(t, "verify", "a.xlsx", "--html", "report.html", "--trials", "0").expect(t, exitOK, "HTML report: report.html")
	gumsheet(t, "verify", ".", "--html", "report.html").expect(t, exitUnreadable, "exactly one workbook")

	putFile(t, "a.verified.html", []byte("<p>ours</p>"))
	gumsheet(t, "verify", "a.xlsx", "--html", "--in-place", "--trials", "0").expect(t, exitUnreadable, "a.verified.html", "not replaced")
	if string(contentOf(t, "a.verified.html")) != "<p>ours</p>" {
		t.Error("the lab's page was replaced")
	}
}
