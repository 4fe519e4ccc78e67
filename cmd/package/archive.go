package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io/fs"
	"path"
	"strings"
	"time"
)

// archive packs the program with its manual into one folder: as a zip for Windows, else as a tar.gz.
func (r *release) archive(t target, program, notices file) (file, error) {
	name := "gumsheet_" + r.version + "_" + strings.Replace(t.os, "darwin", "macos", 1) + "_" + t.arch
	files := below(name, append([]file{program, notices}, r.manual...))
	if t.os == "windows" {
		data, err := zipped(files, r.date)
		return file{name: name + ".zip", data: data}, err
	}
	data, err := tarred(files, "", r.date)
	return file{name: name + ".tar.gz", data: data}, err
}

// below returns the files moved into a folder.
func below(folder string, files []file) []file {
	moved := make([]file, len(files))
	for i, f := range files {
		moved[i] = file{path.Join(folder, f.name), f.data, f.executable}
	}
	return moved
}

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

func zipped(files []file, date time.Time) ([]byte, error) {
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: date}
		header.SetMode(f.mode())
		w, err := archive.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := w.Write(f.data); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return buffer.Bytes(), err
}

// tarred returns a tar.gz whose names start with prefix. Each folder has an
// entry ahead of its files, since dpkg makes none by itself.
func tarred(files []file, prefix string, date time.Time) ([]byte, error) {
	var buffer bytes.Buffer
	compressed := gzip.NewWriter(&buffer)
	archive := tar.NewWriter(compressed)
	header := func(kind byte, name string, mode fs.FileMode, size int) error {
		return archive.WriteHeader(&tar.Header{
			Typeflag: kind, Name: prefix + name, Mode: int64(mode), Size: int64(size),
			ModTime: date.Truncate(time.Second), Uname: "root", Gname: "root", Format: tar.FormatGNU,
		})
	}
	listed := map[string]bool{}
	for _, f := range files {
		for i, r := range f.name {
			if folder := f.name[:i+1]; r == '/' && !listed[folder] {
				listed[folder] = true
				if err := header(tar.TypeDir, folder, 0o755, 0); err != nil {
					return nil, err
				}
			}
		}
		if err := header(tar.TypeReg, f.name, f.mode(), len(f.data)); err != nil {
			return nil, err
		}
		if _, err := archive.Write(f.data); err != nil {
			return nil, err
		}
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	err := compressed.Close()
	return buffer.Bytes(), err
}
