package grid

// Kind is the type of a cell's value.
type Kind uint8

// The kinds of value.
const (
	Empty Kind = iota
	Number
	Text
	Bool
	Error
)

// Value is what a cell holds. Num is a Number, or 0 and 1 for a Bool; Str is a
// Text, or an Error as Excel writes it, such as #N/A.
type Value struct {
	Kind Kind
	Num  float64
	Str  string
}

// Num returns a Number.
func Num(x float64) Value { return Value{Kind: Number, Num: x} }

// Str returns a Text.
func Str(s string) Value { return Value{Kind: Text, Str: s} }
