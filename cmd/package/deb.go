package main

import (
	"bytes"
	"crypto/md5"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

const debControl = `Package: gumsheet
Version: %s
Architecture: %s
Maintainer: %s
Installed-Size: %d
Suggests: libreoffice-calc
Section: science
Priority: optional
Description: verifier of measurement uncertainty budgets in Excel workbooks
 gumsheet reads a calibration lab's uncertainty budgets (GUM) as they are,
 recomputes them, names the cells that are wrong, and writes the verified
 results and charts to a copy of the workbook.
`

const desktopEntry = `[Desktop Entry]
Type=Application
Name=gumsheet
Comment=Check the uncertainty budgets in Excel workbooks
Comment[de]=Messunsicherheitsbudgets in Excel-Mappen prüfen
Exec=gumsheet serve
Icon=x-office-spreadsheet
Terminal=true
Categories=Science;
`

// completions says where each shell looks for its script.
var completions = [][2]string{
	{"bash", "usr/share/bash-completion/completions/gumsheet"},
	{"zsh", "usr/share/zsh/vendor-completions/_gumsheet"},
	{"fish", "usr/share/fish/vendor_completions.d/gumsheet.fish"},
}

// deb returns a Debian package, as deb(5) describes it. Go and Debian call both processors the same.
func (r *release) deb(t target, program, notices file) (file, error) {
	files := below("usr/bin", []file{program})
	files = append(files, below("usr/share/doc/gumsheet", append([]file{notices}, r.manual...))...)
	files = append(files, file{name: "usr/share/applications/gumsheet.desktop", data: []byte(desktopEntry)})
	for _, c := range completions {
		script, err := os.ReadFile(filepath.Join(r.root, mainPackage, "completion", "gumsheet."+c[0]))
		if err != nil {
			return file{}, err
		}
		files = append(files, file{name: c[1], data: script})
	}

	var sums []byte
	kilobytes := 0
	for _, f := range files {
		sums = fmt.Appendf(sums, "%x  %s\n", md5.Sum(f.data), f.name)
		kilobytes += (len(f.data) + 1023) / 1024
	}
	control, err := tarred([]file{
		{name: "control", data: fmt.Appendf(nil, debControl, r.version, t.arch, r.maintainer, kilobytes)},
		{name: "md5sums", data: sums},
	}, "./", r.date)
	if err != nil {
		return file{}, err
	}
	data, err := tarred(files, "./", r.date)
	members := []file{{name: "debian-binary", data: []byte("2.0\n")}, {name: "control.tar.gz", data: control}, {name: "data.tar.gz", data: data}}
	return file{name: "gumsheet_" + r.version + "_" + t.arch + ".deb", data: ar(members, r.date)}, err
}

func ar(members []file, date time.Time) []byte {
	archive := bytes.NewBufferString("!<arch>\n")
	for _, m := range members {
		fmt.Fprintf(archive, "%-16s%-12d%-6d%-6d%-8s%-10d`\n", m.name, date.Unix(), 0, 0, "100644", len(m.data))
		archive.Write(m.data)
		if len(m.data)%2 == 1 {
			archive.WriteByte('\n')
		}
	}
	return archive.Bytes()
}
