package watch

import (
	"bufio"
	"encoding/gob"
	"os"
	"testing"

	"gumsheet/xlsx/report"
)

// The file was written by the program of commit 1917b4b. Never write it anew.
func TestAStateOfFormat1OpensWhole(t *testing.T) {
	const path = "testdata/format1.state"
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	in := bufio.NewReader(f)
	var saved struct{ Settings string }
	if _, err := in.ReadString('\n'); err != nil || gob.NewDecoder(in).Decode(&saved) != nil {
		t.Fatal("the settings cannot be read", err)
	}
	s, err := loadState(path, saved.Settings, func(err error) { t.Error(err) })
	if err != nil {
		t.Fatal(err)
	}
	r := s.Files["divisor.xlsx"].Report
	if r == nil || r.Verdict != report.Fail || len(r.Budgets) != 2 || len(r.Findings) != 2 {
		t.Fatalf("got %+v", r)
	}
	if u := r.Budgets[0].Stated.Combined; u.Cell != "M13" || u.Comparable() != u.Value || r.Findings[0].Fix != "=1/SQRT(3)" {
		t.Errorf("u is %+v, and the first finding %+v", u, r.Findings[0])
	}
}
