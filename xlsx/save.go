package xlsx

import (
	"io"

	"gumsheet/xlsx/internal/archive"
)

// Save writes a file whole or not at all. It replaces an existing file unless
// that is read-only or open in Excel or LibreOffice, and says so if it is.
func Save(path string, write func(io.Writer) error) error { return archive.Save(path, write) }
