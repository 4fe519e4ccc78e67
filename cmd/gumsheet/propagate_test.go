package main

import (
	"encoding/json"
	"math"
	"path/filepath"
	"testing"
)

func withCylinder(t *testing.T) {
	t.Chdir(t.TempDir())
	putFile(t, "cylinder.xlsx", contentOf(t, filepath.Join(sourceFolder, "../../samples/cylinder.xlsx")))
}

func TestPropagateWritesACopy(t *testing.T) {
	withCylinder(t)
	args := []string{"propagate", "cylinder.xlsx", "--output", "density", "--input", "Density!B7=rectangular:0.02", "--input", "height=Rechteck:0,02", "--trials", "1e4"}
	gumsheet(t, args...).expect(t, exitOK, "Diameter", "(7836 ± 16) kg/m³", "Monte Carlo", "cylinder.verified.xlsx")
	gumsheet(t, append(args, "-o", "out")...).expect(t, exitOK)
	expectFiles(t, "cylinder.verified.xlsx", "cylinder.xlsx", "out/cylinder.verified.xlsx")
}

func TestPropagateAsJSON(t *testing.T) {
	withCylinder(t)
	o := gumsheet(t, "propagate", "cylinder.xlsx", "--output", "B13", "--input", "B7=normal:0.01", "--trials", "0", "--json", "--no-copy").expect(t, exitOK)
	var r struct {
		Budgets []struct {
			U      float64 `json:"u"`
			Upper  float64 `json:"U"`
			Inputs []struct{ C float64 }
		}
	}
	if err := json.Unmarshal([]byte(o.out), &r); err != nil || len(r.Budgets) != 1 {
		t.Fatalf("%v in %s", err, o.out)
	}
	// V = π·d²·h/4, in cm³.
	c := math.Pi * 20.01 * 49.98 / 2 / 1000
	if b := r.Budgets[0]; math.Abs(b.Inputs[0].C/c-1) > 1e-12 || math.Abs(b.U/(0.01*c)-1) > 1e-12 {
		t.Errorf("got %+v, want c = %v", b, c)
	}
	expectFiles(t, "cylinder.xlsx")
}

func TestPropagateListsCandidates(t *testing.T) {
	withCylinder(t)
	gumsheet(t, "propagate", "cylinder.xlsx").expect(t, exitOK, "Density!B16 Density at 20 °C")
	gumsheet(t, "propagate", "cylinder.xlsx", "--output", "B16").expect(t, exitOK, "Density!B7 Diameter 20.01 mm", "--input")
	gumsheet(t, "propagate", "cylinder.xlsx", "--output", "B16", "--json").expect(t, exitOK, `"cell":"B7"`, `"name":"Diameter"`)
	expectFiles(t, "cylinder.xlsx")
}

func TestPropagateComplains(t *testing.T) {
	withCylinder(t)
	gumsheet(t, "propagate", "cylinder.xlsx", "--input", "B7=normal:1").expect(t, exitUnreadable, "needs --output")
	gumsheet(t, "propagate", "cylinder.xlsx", "--output", "copy.xlsx").expect(t, exitUnreadable, "use -o")
	gumsheet(t, "propagate", "cylinder.xlsx", "--output", "B16", "--input", "B7=normal:1", "B8=normal:1").expect(t, exitUnreadable, "of its own")
	gumsheet(t, "propagate", "cylinder.xlsx", "--output", "B13", "--input", "B6=normal:1", "--lang", "de").expect(t, exitUnreadable, "cylinder.xlsx", "hängt nicht von Density!B6 ab")
	gumsheet(t, "propagate", "cylinder.xlsx", "--output", "B13", "--input", "B7=normal:1", "--trials", "0", "-o", "cylinder.xlsx").expect(t, exitUnreadable, "not overwritten")
	gumsheet(t, "propagate", "none.xlsx", "--output", "B13", "--input", "B7=normal:1", "--json").expect(t, exitUnreadable, `"verdict":"unreadable"`)
	expectFiles(t, "cylinder.xlsx")
}
