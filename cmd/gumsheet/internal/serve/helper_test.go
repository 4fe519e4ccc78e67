package serve

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io"
	"math"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
)

const (
	testHost = "127.0.0.1:8025"
	// faultyCell is where the workbook "divisor" divides a rectangular half-width wrongly.
	faultyCell = "Budget_1!I9"
)

func testPath(name string) string { return "../../../../xlsx/testdata/caliper-" + name + ".xlsx" }

func testBook(t *testing.T, name string) []byte { return read(t, testPath(name)) }

func read(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func zipNames(t *testing.T, content []byte) (names []string) {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range archive.File {
		names = append(names, f.Name)
	}
	return names
}

// client is a browser that calls the server's handler, with no network between them.
type client struct {
	*testing.T
	server *server
	owner  string
}

func newClient(t *testing.T, l limits) *client {
	return &client{t, newServer(Config{Port: 8025}, l, func() {}), "first"}
}

type answer struct {
	t *testing.T
	*httptest.ResponseRecorder
}

// send takes headers as pairs of name and value.
func (c *client) send(method, target string, body io.Reader, headers ...string) answer {
	r := httptest.NewRequestWithContext(c.Context(), method, "http://"+testHost+target, body)
	r.AddCookie(&http.Cookie{Name: "gumsheet-8025-owner", Value: c.owner})
	for i := 0; i < len(headers); i += 2 {
		if r.Header.Set(headers[i], headers[i+1]); headers[i] == "Host" {
			r.Host = headers[i+1]
		}
	}
	w := httptest.NewRecorder()
	c.server.ServeHTTP(w, r)
	return answer{c.T, w}
}

func (c *client) get(target string) answer { return c.send(http.MethodGet, target, nil) }

// post sends a form, in which a file with no name is a plain value.
func (c *client) post(target string, fields ...file) answer {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, f := range fields {
		if f.name == "" {
			_ = form.WriteField(f.field, string(f.content))
			continue
		}
		part, _ := form.CreateFormFile(f.field, f.name)
		_, _ = part.Write(f.content)
	}
	form.Close()
	return c.send(http.MethodPost, target, &body, "Content-Type", form.FormDataContentType())
}

func value(field, text string) file { return file{field: field, content: []byte(text)} }

// drop checks a workbook as the page does, and returns its result's address.
func (c *client) drop(name string, content []byte, more ...file) string {
	c.Helper()
	created := c.post("/results", append(more, value("name", name), file{"file", "workbook", content})...).expect(http.StatusCreated)
	return "/results/" + decode[struct{ ID string }](created).ID
}

func (a answer) expect(status int, phrases ...string) answer {
	a.t.Helper()
	if a.Code != status {
		a.t.Fatalf("status %d, want %d: %.2000s", a.Code, status, a.Body)
	}
	for _, phrase := range phrases {
		if !strings.Contains(a.Body.String(), phrase) {
			a.t.Errorf("%q is missing from: %.6000s", phrase, a.Body)
		}
	}
	return a
}

func (a answer) without(phrases ...string) answer {
	a.t.Helper()
	for _, phrase := range phrases {
		if strings.Contains(a.Body.String(), phrase) {
			a.t.Errorf("%q is in: %.6000s", phrase, a.Body)
		}
	}
	return a
}

func decode[Body any](a answer) (body Body) {
	a.t.Helper()
	if err := json.Unmarshal(a.Body.Bytes(), &body); err != nil {
		a.t.Fatal(err)
	}
	return body
}
