package archive

import (
	"bytes"
	"strings"

	"gumsheet/xlsx/lang"
)

// What a file can turn out to be, whatever its name says.
var (
	kindXLS       = lang.Text{EN: "an Excel 97-2003 file (.xls)", DE: "eine Datei im Format Excel 97-2003 (.xls)"}
	kindODS       = lang.Text{EN: "an OpenDocument spreadsheet (.ods)", DE: "eine OpenDocument-Tabelle (.ods)"}
	kindXLSB      = lang.Text{EN: "a binary workbook (.xlsb)", DE: "eine Binärarbeitsmappe (.xlsb)"}
	kindXML2003   = lang.Text{EN: "an XML Spreadsheet 2003", DE: "eine XML-Kalkulationstabelle 2003"}
	kindHTML      = lang.Text{EN: "a web page (HTML)", DE: "eine Webseite (HTML)"}
	kindText      = lang.Text{EN: "a text or CSV file", DE: "eine Text- oder CSV-Datei"}
	kindWord      = lang.Text{EN: "a Word document", DE: "ein Word-Dokument"}
	kindSlides    = lang.Text{EN: "a PowerPoint presentation", DE: "eine PowerPoint-Präsentation"}
	kindOffice    = lang.Text{EN: "another kind of Office file", DE: "eine andere Office-Datei"}
	kindPDF       = lang.Text{EN: "a PDF document", DE: "ein PDF-Dokument"}
	kindPicture   = lang.Text{EN: "a picture", DE: "ein Bild"}
	kindZip       = lang.Text{EN: "a zip archive with no workbook part; unpack it first", DE: "ein Zip-Archiv ohne Arbeitsmappen-Teil; bitte zuerst entpacken"}
	kindLockedZip = lang.Text{EN: "an encrypted zip archive; unpack it first", DE: "ein verschlüsseltes Zip-Archiv; bitte zuerst entpacken"}
	kindPointer   = lang.Text{EN: "a Git LFS pointer to one; run git lfs pull", DE: "ein Git-LFS-Verweis darauf; bitte git lfs pull ausführen"}
)

// notZip names what data is, given that it is no readable zip.
func notZip(data []byte) error {
	head := string(data[:min(len(data), 1024)])
	begins := func(magic string) bool { return strings.HasPrefix(head, magic) }
	lower := strings.ToLower(strings.ReplaceAll(head, "\x00", ""))
	has := func(word string) bool { return strings.Contains(lower, word) }
	switch {
	case len(data) == 0:
		return errEmpty
	case begins("PK\x03\x04"), strings.HasPrefix("PK\x03\x04", head):
		return errTruncated
	case lower == "":
		return errZeros
	case begins("%PDF"):
		return errOther.With(kindPDF)
	case begins("\x89PNG"), begins("\xff\xd8\xff"), begins("GIF8"):
		return errOther.With(kindPicture)
	case begins("version https://git-lfs"):
		return errOther.With(kindPointer)
	case has("<workbook"):
		return errResave.With(kindXML2003)
	case has("<html"), has("<!doctype html"), has("<table"):
		return errResave.With(kindHTML)
	case begins("\xff\xfe"), begins("\xfe\xff"), !strings.ContainsFunc(head, isBinary):
		return errResave.With(kindText)
	}
	return errNotExcel
}

func isBinary(r rune) bool { return r < ' ' && r != '\t' && r != '\r' && r != '\n' }

// checkKind refuses a zip that holds something other than an XML workbook.
func (p *Package) checkKind() error {
	main := partKey(p.workbook)
	switch {
	case strings.HasPrefix(main, "word/"):
		return errOther.With(kindWord)
	case strings.HasPrefix(main, "ppt/"):
		return errOther.With(kindSlides)
	case strings.HasSuffix(main, ".bin"):
		return errResave.With(kindXLSB)
	case p.Has(main):
		return nil
	case p.isODS():
		return errResave.With(kindODS)
	case p.Has("mimetype"):
		return errOther.With(kindOffice)
	case p.Has("[Content_Types].xml"):
		return errPartMissing.With(lang.Plain(p.workbook))
	}
	return errOther.With(kindZip)
}

func (p *Package) isODS() bool {
	if size := p.Size("mimetype"); size == 0 || size > 100 {
		return false
	}
	mime, err := p.Part("mimetype")
	return err == nil && bytes.HasPrefix(mime, []byte("application/vnd.oasis.opendocument.spreadsheet"))
}
