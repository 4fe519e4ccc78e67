package xlsx_test

import (
	"context"
	"fmt"

	"gumsheet/xlsx"
	"gumsheet/xlsx/report"
)

func ExampleAudit() {
	r := xlsx.Audit(context.Background(), "testdata/caliper-divisor.xlsx", xlsx.Options{})

	fmt.Println(r.Verdict)
	for _, b := range r.Budgets {
		if b.Sheet == "Budget_1" {
			fmt.Printf("u = %.5f %s\n", b.Combined, b.Unit)
		}
	}
	for _, f := range r.Findings {
		if f.Severity == report.Error {
			fmt.Println(f.Rule, "at", f.Address())
		}
	}
	// Output:
	// fail
	// u = 0.01192 mm
	// divisor at Budget_1!I9
}
