package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"hash/crc32"
	"io"
	"sync"

	"github.com/klauspost/compress/flate"

	"gumsheet/xlsx/internal/xmlscan"
	"gumsheet/xlsx/lang"
)

// Part returns the unpacked content of a part.
func (p *Package) Part(name string) ([]byte, error) {
	size := p.Size(name)
	if size > MaxPartSize {
		return nil, errPartSize.With(lang.Plain(name), lang.Int(MaxPartSize/megabyte))
	}
	r, err := p.open(name)
	if err != nil {
		return nil, err
	}
	defer r.release()
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := content.ReadFrom(r); err != nil {
		return nil, errPart.With(lang.Plain(name), lang.Explain(err))
	}
	return content.Bytes(), nil
}

// Scan streams an XML part and calls visit on its root element. An error of
// visit comes back as it is, unless the part itself is damaged.
func (p *Package) Scan(name string, visit func(*xmlscan.Scanner) error) error {
	r, err := p.open(name)
	if err != nil {
		return err
	}
	defer r.release()
	var own error
	err = xmlscan.Scan(r, func(s *xmlscan.Scanner) error {
		own = visit(s)
		return own
	})
	if err != nil && !errors.Is(err, own) {
		return errPart.With(lang.Plain(name), lang.Explain(err))
	}
	return err
}

// partReader unpacks one part, and trusts its header no further than the data
// bear it out. It reads from the file's bytes directly, which archive/zip
// cannot, and which is flate's fast path.
type partReader struct {
	packed   bytes.Reader
	inflater io.ReadCloser
	source   io.Reader
	left     int64
	sum      uint32
	want     uint32
}

var partReaders = sync.Pool{New: func() any {
	r := &partReader{}
	r.inflater = flate.NewReader(&r.packed)
	return r
}}

func (p *Package) open(name string) (*partReader, error) {
	f := p.parts[partKey(name)]
	if f == nil {
		return nil, errPartMissing.With(lang.Plain(name))
	}
	packed, err := p.packed(f)
	if err != nil {
		return nil, err
	}
	if f.Method != zip.Store && f.Method != zip.Deflate {
		return nil, errPart.With(lang.Plain(name), errMethod)
	}
	r := partReaders.Get().(*partReader)
	r.packed.Reset(packed)
	r.source, r.left, r.sum, r.want = &r.packed, int64(f.UncompressedSize64), 0, f.CRC32
	if f.Method == zip.Deflate {
		r.source = r.inflater
		return r, r.inflater.(flate.Resetter).Reset(&r.packed, nil)
	}
	return r, nil
}

// packed returns an entry's bytes as they lie in the file.
func (p *Package) packed(f *zip.File) ([]byte, error) {
	from, err := f.DataOffset()
	to := from + int64(f.CompressedSize64)
	if err != nil || from < 0 || to > int64(len(p.data)) {
		return nil, errPart.With(lang.Plain(f.Name), errChecksum)
	}
	return p.data[from:to], nil
}

func (r *partReader) Read(b []byte) (int, error) {
	n, err := r.source.Read(b)
	r.left -= int64(n)
	r.sum = crc32.Update(r.sum, crc32.IEEETable, b[:n])
	whole := errors.Is(err, io.EOF) && r.left == 0 && r.sum == r.want
	if r.left < 0 || err != nil && !whole {
		return 0, errChecksum
	}
	return n, err
}

func (r *partReader) release() {
	r.packed.Reset(nil)
	partReaders.Put(r)
}
