package archive

import (
	"bytes"

	"github.com/richardlehane/mscfb"
	"github.com/xuri/excelize/v2"
)

const (
	// compoundMagic begins the container of .xls files and of encrypted workbooks.
	compoundMagic = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	// defaultPassword is the one that Excel tries before it asks.
	defaultPassword = "VelvetSweatshop"
)

// compoundStreams lists the streams at the top of a compound file.
func compoundStreams(data []byte) (streams map[string]*mscfb.File, err error) {
	defer func() {
		if recover() != nil {
			err = errCompound
		}
	}()
	r, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, errCompound
	}
	streams = map[string]*mscfb.File{}
	for _, f := range r.File {
		if len(f.Path) == 0 {
			streams[f.Name] = f
		}
	}
	return streams, nil
}

func (p *Package) decrypt(password string) error {
	streams, err := compoundStreams(p.data)
	switch {
	case err != nil:
		return err
	case streams["Workbook"] != nil || streams["Book"] != nil:
		return errResave.With(kindXLS)
	case streams["WordDocument"] != nil:
		return errOther.With(kindWord)
	case streams["EncryptedPackage"] == nil:
		return errOther.With(kindOffice)
	}
	for _, candidate := range []string{password, defaultPassword} {
		options := &excelize.Options{Password: candidate}
		if plain, err := excelize.Decrypt(p.data, options); err == nil && bytes.HasPrefix(plain, []byte("PK\x03\x04")) {
			p.data, p.Encrypted = plain, true
			p.seal = func(plain []byte) ([]byte, error) { return excelize.Encrypt(plain, options) }
			return nil
		}
	}
	if password == "" {
		return errEncrypted
	}
	return errPassword
}
