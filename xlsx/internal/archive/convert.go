package archive

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"gumsheet/xlsx/internal/xmlscan"
	"gumsheet/xlsx/lang"
)

// ConversionTime is how long LibreOffice may take over one file.
const ConversionTime = 2 * time.Minute

const odsManifest = "META-INF/manifest.xml"

// officeSettings turn off macros, link updates and recalculation on loading.
//
//go:embed office.xcu
var officeSettings []byte

// offices bounds how many LibreOffices run at once; each takes 200 MB or more.
var offices = make(chan struct{}, 2)

// NeedsConversion reports whether data is an .xls or .ods workbook, whatever
// the file is called.
func NeedsConversion(data []byte) bool { return isXLS(data) || isODS(data) }

func isXLS(data []byte) bool {
	if !bytes.HasPrefix(data, []byte(compoundMagic)) {
		return false
	}
	c, err := openCompound(data)
	return err == nil && c.workbookStream() != ""
}

func isODS(data []byte) bool {
	p := &Package{data: data}
	return bytes.Contains(data, []byte(odsManifest)) && p.list() == nil && p.isODS()
}

// Convert turns an .xls or .ods workbook into xlsx, with the values that it had
// stored. LibreOffice works on a copy, in a folder and with a profile of its own.
func Convert(ctx context.Context, _ string, data []byte) ([]byte, error) {
	switch {
	case isXLS(data):
		return convertXLS(ctx, data)
	case isODS(data):
		return convertODS(ctx, data)
	}
	return nil, errNotExcel
}

func convertXLS(ctx context.Context, data []byte) ([]byte, error) {
	c, err := openCompound(data)
	if err != nil {
		return nil, err
	}
	source := biff(c.head(c.workbookStream(), len(data))).unlocked()
	if len(source) == 0 {
		return nil, errCompound
	}
	converted, err := convert(ctx, kindXLS, "workbook.xls", data)
	// LibreOffice knows older schemes with the default password too, so let it try.
	if errors.Is(err, errConversion) && source.filePass() != nil {
		return nil, errLegacyEncrypted
	} else if err != nil {
		return nil, err
	}
	return restoreResults(source, converted)
}

func convertODS(ctx context.Context, data []byte) ([]byte, error) {
	p := &Package{data: data}
	if err := p.list(); err != nil {
		return nil, err
	}
	if manifest, _ := p.Part(odsManifest); bytes.Contains(manifest, []byte("encryption-data")) {
		return nil, errLegacyEncrypted
	}
	// LibreOffice should not be the one to find out that the headers lie.
	if err := p.Scan("content.xml", func(*xmlscan.Scanner) error { return nil }); err != nil {
		return nil, err
	}
	return convert(ctx, kindODS, "workbook.ods", data)
}

func convert(ctx context.Context, kind lang.Text, input string, data []byte) ([]byte, error) {
	program, ok := FindOffice()
	if !ok {
		return nil, errNoOffice.With(kind)
	}
	select {
	case offices <- struct{}{}:
		defer func() { <-offices }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	folder, err := os.MkdirTemp("", "gumsheet-")
	if err != nil {
		return nil, saveError(os.TempDir(), err)
	}
	defer os.RemoveAll(folder)
	if err := prepare(folder, input, data); err != nil {
		return nil, saveError(folder, err)
	}
	return runOffice(ctx, program, folder, input)
}

// FindOffice returns the path of LibreOffice, if it is installed.
func FindOffice() (string, bool) {
	for _, name := range append([]string{"soffice", "libreoffice"}, officePlaces()...) {
		if path, err := exec.LookPath(name); err == nil {
			return path, true
		}
	}
	return "", false
}

func prepare(folder, input string, data []byte) error {
	user := filepath.Join(folder, "profile", "user")
	if err := os.MkdirAll(user, 0o700); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(user, "registrymodifications.xcu"), officeSettings, 0o600); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, input), data, 0o600)
}

func runOffice(ctx context.Context, program, folder, input string) ([]byte, error) {
	limited, cancel := context.WithTimeout(ctx, ConversionTime)
	defer cancel()
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(folder), "/") + "/profile"}
	cmd := exec.CommandContext(limited, program, "-env:UserInstallation="+profile.String(),
		"--headless", "--norestore", "--nolockcheck", "--nodefault", "--nologo",
		"--convert-to", "xlsx:Calc MS Excel 2007 XML", "--outdir", folder, filepath.Join(folder, input))
	cmd.Env = append(os.Environ(), "TMPDIR="+folder, "TMP="+folder, "TEMP="+folder)
	endWithChildren(cmd)
	err := cmd.Run()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case limited.Err() != nil:
		return nil, errConversionTime.With(lang.Int(int(ConversionTime.Seconds())))
	case err != nil:
		return nil, errConversion
	}
	converted, err := ReadFile(filepath.Join(folder, "workbook.xlsx"))
	if errors.Is(err, errMissing) {
		return nil, errConversion
	}
	return converted, err
}
