package serve

import (
	"errors"
	"io"
	"mime"
	"net/http"
	"strings"
	"time"

	"gumsheet/xlsx/lang"
)

// maxParts is far above the fields of the longest form.
const maxParts = 500

// upload is a request's body. A raw body is one file, with no field and no name.
type upload struct {
	values map[string]string
	files  []file
}

type file struct {
	field, name string
	content     []byte
}

// named returns the files of one field.
func (u *upload) named(field string) (files []file) {
	for _, f := range u.files {
		if f.field == field {
			files = append(files, f)
		}
	}
	return files
}

// receive waits for a place, reads the body into memory, never to disk, and hands it to work.
func (s *server) receive(v *visit, work func(*upload) error) error {
	tooLarge := refusal{http.StatusRequestEntityTooLarge, s.limits.tooLarge()}
	if v.ContentLength > s.limits.upload {
		return tooLarge
	}
	return s.gate.pass(v.Context(), v.ContentLength < 0 || v.ContentLength > s.limits.heavy, func() error {
		connection := http.NewResponseController(v.w)
		_ = connection.SetReadDeadline(time.Now().Add(s.limits.transfer))
		v.Body = http.MaxBytesReader(v.w, v.Body, s.limits.upload)
		u, err := readUpload(v.Request)
		if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
			return tooLarge
		} else if err != nil {
			return refusal{http.StatusBadRequest, msgBadUpload.With(lang.Plain(err.Error()))}
		}
		_ = connection.SetReadDeadline(time.Time{})
		return work(u)
	})
}

// allowTransfer keeps a client that does not read its answer from holding a place for good.
func (s *server) allowTransfer(v *visit) {
	_ = http.NewResponseController(v.w).SetWriteDeadline(time.Now().Add(s.limits.transfer))
}

func readUpload(r *http.Request) (*upload, error) {
	u := &upload{values: map[string]string{}}
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); !strings.HasPrefix(kind, "multipart/") {
		content, err := io.ReadAll(r.Body)
		u.files = []file{{content: content}}
		return u, err
	}
	parts, err := r.MultipartReader()
	if err != nil {
		return nil, err
	}
	for range maxParts {
		part, err := parts.NextPart()
		if err == io.EOF { //nolint:errorlint // a body that is cut short gives an error that wraps it
			return u, nil
		} else if err != nil {
			return nil, err
		}
		content, err := io.ReadAll(part)
		if err != nil {
			return nil, err
		}
		if part.FileName() != "" {
			u.files = append(u.files, file{part.FormName(), part.FileName(), content})
		} else {
			u.values[part.FormName()] = string(content)
		}
	}
	return nil, errors.New("too many parts")
}
