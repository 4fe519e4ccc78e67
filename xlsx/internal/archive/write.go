package archive

import (
	"archive/zip"
	"bytes"
	"hash/crc32"
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/klauspost/compress/flate"
)

// Changes are the parts to add, replace and drop. Put wins over Remove.
type Changes struct {
	Put    map[string][]byte
	Remove []string
}

// Write writes the package with the changes. Every other part is copied as it
// is packed, in its place. An encrypted package is encrypted again with the
// same password. The same changes give the same bytes, encryption apart.
func (p *Package) Write(w io.Writer, changes Changes) error {
	if !p.Encrypted {
		return p.writeZip(w, changes)
	}
	var plain bytes.Buffer
	if err := p.writeZip(&plain, changes); err != nil {
		return err
	}
	sealed, err := seal(plain.Bytes(), p.password)
	if err != nil {
		return err
	}
	_, err = w.Write(sealed)
	return err
}

func (p *Package) writeZip(w io.Writer, changes Changes) error {
	put, removed := map[string][]byte{}, map[string]bool{}
	for name, content := range changes.Put {
		put[partKey(name)] = content
	}
	for _, name := range changes.Remove {
		removed[partKey(name)] = true
	}
	z := zip.NewWriter(w)
	for _, f := range p.files {
		var err error
		if content, ok := put[partKey(f.Name)]; ok {
			err = writePart(z, f.Name, content)
		} else if !removed[partKey(f.Name)] {
			err = p.copyPart(z, f)
		}
		if err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(changes.Put)) {
		if p.Has(name) {
			continue
		}
		if err := writePart(z, partName(name), changes.Put[name]); err != nil {
			return err
		}
	}
	return z.Close()
}

// header describes an entry in the plainest way. Zip64 fields and data
// descriptors of the original are not carried over: Excel is particular about
// them, and within the limits neither is needed.
func header(name string, method uint16, sum uint32, packed, unpacked int) *zip.FileHeader {
	const version, utf8Flag, firstOfJanuary1980 = 20, 0x800, 1<<5 | 1
	h := &zip.FileHeader{
		Name: name, Method: method, CRC32: sum, CreatorVersion: version, ReaderVersion: version,
		CompressedSize64: uint64(packed), UncompressedSize64: uint64(unpacked),
	}
	h.ModifiedDate = firstOfJanuary1980 //nolint:staticcheck // CreateRaw writes this field and ignores Modified.
	if slices.ContainsFunc([]byte(name), func(c byte) bool { return c >= 0x80 }) {
		h.Flags = utf8Flag
	}
	return h
}

func (p *Package) copyPart(z *zip.Writer, f *zip.File) error {
	if isFolder(f) {
		return writeRaw(z, header(f.Name, zip.Store, 0, 0, 0), nil)
	}
	packed, err := p.packed(f)
	if err != nil {
		return err
	}
	return writeRaw(z, header(f.Name, f.Method, f.CRC32, len(packed), int(f.UncompressedSize64)), packed)
}

var deflaters = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, flate.BestSpeed) // fails only for an unknown level
	return w
}}

func writePart(z *zip.Writer, name string, content []byte) error {
	var packed bytes.Buffer
	deflater := deflaters.Get().(*flate.Writer)
	defer deflaters.Put(deflater)
	deflater.Reset(&packed)
	if _, err := deflater.Write(content); err != nil {
		return err
	}
	if err := deflater.Close(); err != nil {
		return err
	}
	return writeRaw(z, header(name, zip.Deflate, crc32.ChecksumIEEE(content), packed.Len(), len(content)), packed.Bytes())
}

func writeRaw(z *zip.Writer, h *zip.FileHeader, packed []byte) error {
	w, err := z.CreateRaw(h)
	if err != nil {
		return err
	}
	_, err = w.Write(packed)
	return err
}
