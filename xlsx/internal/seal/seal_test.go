package seal

import (
	"strings"
	"testing"
)

func TestMakeAnchorsOnlyTheSheetsOwnReferences(t *testing.T) {
	for text, want := range map[string]string{
		`A1+$B$2*SUM(C3:D$4)`:                    `'S'!$A$1+'S'!$B$2*SUM('S'!$C$3:$D$4)`,
		`'It''s A1'!$B$2&"A1 ""B2"""`:            `'It''s A1'!$B$2&"A1 ""B2"""`,
		`LOG10(x_X1)+Readings_1+δA1+1E+300+1E10`: `LOG10(x_X1)+Readings_1+δA1+1E+300+1E10`,
	} {
		name, got, ok := Make(7, "'S'", "K15", text)
		if want = "CHOOSE(2,'S'!$K$15," + want + ")"; got != want || name != "_gumsheet_seal_7" || !ok {
			t.Errorf("%s gives %s = %s, want %s", text, name, got, want)
		}
	}
	if _, _, ok := Make(1, "'S'", "A1", strings.Repeat("B1+", 300)+"1"); ok {
		t.Error("a formula that is too long for a name was sealed")
	}
}
