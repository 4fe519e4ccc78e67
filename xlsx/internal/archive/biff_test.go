package archive

import (
	"os"
	"testing"
)

// stream reads testdata/stale.xls, or protected.xls, which LibreOffice has
// encrypted because its structure is protected.
func stream(t testing.TB, name string) biff {
	data, err := os.ReadFile("testdata/" + name + ".xls")
	if err != nil {
		t.Fatal(err)
	}
	c, err := openCompound(data)
	if err != nil {
		t.Fatal(err)
	}
	return c.head(c.workbookStream(), len(data))
}

func TestResultsReplaceOnlyTheirCells(t *testing.T) {
	source := stream(t, "stale")
	sheet := `<row><c r="A1" s="0" t="n"><v>2</v></c><c r="B1" s="0" t="e"><f>X()</f><v>#NAME?</v></c></row>` +
		`<row><c r="A2" s="1"/><c r="B2" s="0" t="n"><f t="array">1</f><v>1</v></c></row>`
	want := `<row><c r="A1" s="0" t="n"><v>2</v></c><c r="B1" s="0" t="n"><f>X()</f><v>5</v></c></row>` +
		`<row><c r="A2" s="1"/><c r="B2" s="0" t="str"><f t="array">1</f><v>größer &lt;µ&gt;Ω</v></c></row>`
	if got := withResults([]byte(sheet), source.results(source.sheets()["Größe Δ"])); string(got) != want {
		t.Errorf("got %s", got)
	}
}

func TestAnEncryptedXLSGivesNoResults(t *testing.T) {
	source := biff("\x09\x08\x02\x00\x00\x06" + "\x2f\x00\x00\x00" + "\x85\x00\x09\x00\x00\x00\x00\x00\x00\x00\x01\x00S")
	if source.filePass() == nil || len(source.unlocked().sheets()) > 0 || stream(t, "stale").filePass() != nil {
		t.Error("the record FilePass was misread")
	}
}

func TestTheDefaultPasswordUnlocksAnXLS(t *testing.T) {
	protected := stream(t, "protected")
	unlocked := protected.unlocked()
	got := unlocked.results(unlocked.sheets()["Größe Δ"])
	if protected.filePass() == nil || got[place{0, 1}] != (result{"n", "6"}) || got[place{5, 1}] != (result{"e", "#DIV/0!"}) {
		t.Errorf("got %v", got)
	}
}

func TestAZeroDoesNotReplaceAText(t *testing.T) {
	const sheet = `<c r="A1" s="0" t="str"><f>"a"</f><v>a</v></c>`
	if got := withResults([]byte(sheet), map[place]result{{}: {"n", "0"}}); string(got) != sheet {
		t.Errorf("got %s", got)
	}
}

func TestHashingIsBounded(t *testing.T) {
	for spins, want := range map[string]bool{"100000": true, "10000000": false, "99999999999999": false} {
		info := "\x04\x00\x04\x00\x40\x00\x00\x00" + `<encryption><keyEncryptors><p:encryptedKey spinCount="` + spins + `"/></keyEncryptors></encryption>`
		if affordable([]byte(info)) != want {
			t.Errorf("%s rounds: want %t", spins, want)
		}
	}
}

func FuzzBIFF(f *testing.F) {
	f.Add([]byte(stream(f, "stale")))
	f.Add([]byte(stream(f, "protected")))
	f.Fuzz(func(t *testing.T, data []byte) {
		source := biff(data).unlocked()
		for _, offset := range source.sheets() {
			if n := len(source.results(offset)); n > len(data) {
				t.Errorf("%d results from %d bytes", n, len(data))
			}
		}
	})
}
