package serve

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"mime"
	"net/http"
	"strconv"
	"strings"

	"gumsheet/xlsx/lang"
)

// visit is one request, and what is known of the browser that makes it.
type visit struct {
	w http.ResponseWriter
	*http.Request
	language lang.Language
	// prefix keeps apart the cookies of two gumsheets, since cookies ignore ports.
	prefix string
}

func (s *server) newVisit(w http.ResponseWriter, r *http.Request) *visit {
	v := &visit{w: w, Request: r, prefix: "gumsheet-" + strconv.Itoa(s.config.Port) + "-"}
	v.language = cmp.Or(
		language(r.URL.Query().Get("lang")), language(v.cookie("lang")), s.config.Options.Language,
		accepted(r.Header.Get("Accept-Language")), s.config.Language, lang.English)
	return v
}

// language returns the empty language for any but German and English.
func language(tag string) lang.Language {
	if l := lang.Language(strings.ToLower(tag)); l == lang.German || l == lang.English {
		return l
	}
	return ""
}

// accepted relies on browsers listing their languages by preference.
func accepted(header string) lang.Language {
	for _, tag := range strings.FieldsFunc(header, func(r rune) bool { return strings.ContainsRune(",;- ", r) }) {
		if l := language(tag); l != "" && tag == string(l) {
			return l
		}
	}
	return ""
}

func (v *visit) cookie(name string) string {
	if c, err := v.Cookie(v.prefix + name); err == nil {
		return c.Value
	}
	return ""
}

// setCookie sets one that ends with the browser, or removes it if the value is empty.
func (v *visit) setCookie(name, value string) {
	c := &http.Cookie{Name: v.prefix + name, Value: value, Path: "/", HttpOnly: true, SameSite: http.SameSiteLaxMode}
	if value == "" {
		c.MaxAge = -1
	}
	http.SetCookie(v.w, c)
}

// owner tells this browser from that of another user of the same computer, as on a terminal server.
func (v *visit) owner() string { return v.cookie("owner") }

// welcome gives a new browser its owner's token, and remembers a language that was chosen.
func (v *visit) welcome() {
	if v.owner() == "" {
		v.setCookie("owner", rand.Text())
	}
	if chosen := language(v.URL.Query().Get("lang")); chosen != "" {
		v.setCookie("lang", string(chosen))
	}
}

func (v *visit) forget() {
	v.setCookie("owner", "")
	v.setCookie("lang", "")
}

// refusal is an error that is the request's fault.
type refusal struct {
	status int
	why    lang.Text
}

func (r refusal) Error() string { return r.why.Error() }
func (r refusal) Unwrap() error { return r.why }

// problem is the body of an answer that is no success. Field names the form's field that caused it.
type problem struct {
	Error string `json:"error"`
	Field string `json:"field,omitempty"`
}

func (s *server) refuse(v *visit, err error) {
	status := http.StatusInternalServerError
	if r, ok := errors.AsType[refusal](err); ok {
		status = r.status
	}
	if status == http.StatusServiceUnavailable {
		v.w.Header().Set("Retry-After", "2")
	}
	// If this cannot be sent either, the browser has gone.
	if v.Method == http.MethodGet {
		_ = s.show(v, status, page{Problem: lang.Explain(err)})
	} else {
		_ = v.json(status, problem{Error: lang.Explain(err).In(v.language)})
	}
}

func (v *visit) json(status int, body any) error {
	v.w.Header().Set("Content-Type", "application/json")
	v.w.WriteHeader(status)
	return json.NewEncoder(v.w).Encode(body)
}

func (v *visit) render(name string, data any) error { return v.renderAs(http.StatusOK, name, data) }

func (v *visit) renderAs(status int, name string, data any) error {
	var body bytes.Buffer
	if err := views.Write(&body, v.language, name, data); err != nil {
		return err
	}
	v.w.Header().Set("Content-Type", "text/html; charset=utf-8")
	v.w.WriteHeader(status)
	_, _ = body.WriteTo(v.w)
	return nil
}

// attach makes the answer a file to save.
func (v *visit) attach(name string) {
	v.w.Header().Set("Content-Type", "application/octet-stream")
	v.w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}

func (v *visit) download(name string, content []byte) error {
	v.attach(name)
	v.w.Header().Set("Content-Length", strconv.Itoa(len(content)))
	_, _ = v.w.Write(content)
	return nil
}
