package report

// Excerpt is the part of a lab's sheet that holds budgets or findings.
type Excerpt struct {
	Sheet string
	Cells []ExcerptCell
}

// ExcerptCell is a cell as the lab sees it. Row and Col count from 1.
type ExcerptCell struct {
	Row, Col int
	Text     string
	Formula  string
	Number   bool
	Hidden   bool
}
