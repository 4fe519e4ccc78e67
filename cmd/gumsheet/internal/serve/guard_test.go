package serve

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"

	"gumsheet/xlsx"
)

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	c := newClient(t, defaultLimits())
	for _, test := range []struct {
		method, target string
		headers        []string
		want           int
	}{
		{"GET", "/", nil, 200},
		{"GET", "/", []string{"Host", "LocalHost:8025"}, 200},
		{"GET", "/", []string{"Host", "other.test:8025"}, 403},
		{"GET", "/", []string{"Host", "localhost.other.test:8025"}, 403},
		{"GET", "/", []string{"Host", "127.0.0.1:8026"}, 403},
		{"GET", "/", []string{"Host", "127.0.0.1"}, 403},
		{"DELETE", "/results", []string{"Origin", "http://" + testHost, "Sec-Fetch-Site", "same-origin"}, 204},
		{"DELETE", "/results", []string{"Origin", "http://other.test"}, 403},
		{"POST", "/api/report", []string{"Origin", "http://127.0.0.1:8026"}, 403},
		{"POST", "/quit", []string{"Origin", "null"}, 403},
		{"POST", "/quit", []string{"Sec-Fetch-Site", "same-site"}, 403},
		{"GET", "/quit", nil, 405},
		{"GET", "/", []string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document"}, 200},
		{"GET", "/", []string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "iframe"}, 403},
		{"GET", "/results.zip", []string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document"}, 403},
	} {
		got := c.send(test.method, test.target, nil, test.headers...)
		if got.Code != test.want {
			t.Errorf("%s %s %q: status %d, want %d", test.method, test.target, test.headers, got.Code, test.want)
		}
		if csp := got.Header().Get("Content-Security-Policy"); !strings.Contains(csp, "default-src 'none'") || strings.Contains(csp, "unsafe") {
			t.Errorf("%s %s: the policy is %q", test.method, test.target, csp)
		}
		if got.Header().Get("Cache-Control") != "no-store" {
			t.Errorf("%s %s may be cached", test.method, test.target)
		}
	}
}

func TestUploadSizeIsLimited(t *testing.T) {
	l := defaultLimits()
	l.upload = 1 << 20
	c, large := newClient(t, l), make([]byte, l.upload+1)
	c.send("POST", "/api/report", bytes.NewReader(large)).expect(413, "1 MB")
	// A MultiReader hides the length, as a chunked body does.
	c.send("POST", "/api/report", io.MultiReader(bytes.NewReader(large))).expect(413, "1 MB")
	c.post("/results", file{"file", "a.xlsx", large}).expect(413)
	c.post("/new/series", file{"data", "a.csv", large}).expect(413)
}

func TestAFullListRefusesAndKeepsWhatItHas(t *testing.T) {
	few, small := defaultLimits(), defaultLimits()
	few.keptFiles, small.kept = 1, 6000
	for _, l := range []limits{few, small} {
		c := newClient(t, l)
		first := c.drop("a.xlsx", nil)
		c.post("/results", file{"file", "b.xlsx", nil}).expect(507, "The list is full")
		c.get(first).expect(200)
		c.send("DELETE", "/results", nil).expect(204)
		c.drop("b.xlsx", nil)
	}
}

func TestGateLimitsParallelWork(t *testing.T) {
	for heavy, want := range map[bool]int{false: 2, true: 1} {
		synctest.Test(t, func(t *testing.T) {
			g := newGate(limits{working: 2, waiting: 3})
			began, finish, results := make(chan bool, 6), make(chan bool), make(chan error, 6)
			for range 6 {
				go func() { results <- g.pass(t.Context(), heavy, func() error { began <- true; <-finish; return nil }) }()
			}
			synctest.Wait()
			if len(began) != want || len(results) != 1 || !errors.Is(<-results, msgBusy) {
				t.Errorf("heavy %t: %d are at work, want %d, and one of six refused", heavy, len(began), want)
			}
			close(finish)
			synctest.Wait()
			if len(began) != 5 {
				t.Errorf("heavy %t: %d had their turn, want 5", heavy, len(began))
			}
		})
	}
}

func TestBrowsersSeeOnlyTheirOwnFiles(t *testing.T) {
	c := newClient(t, defaultLimits())
	result := c.drop("secret.xlsx", testBook(t, "sound"))
	for _, owner := range []string{"second", ""} {
		other := &client{t, c.server, owner}
		other.get("/").expect(200).without("secret")
		for _, target := range []string{result, result + "/workbook", result + "/html", "/results.zip"} {
			other.get(target).expect(404)
		}
		other.send("DELETE", "/results", nil).expect(204)
	}
	c.get(result).expect(200, "secret.xlsx")
}

func TestRunListensOnLoopbackAndEndsOnQuit(t *testing.T) {
	address, ended := started(t, xlsx.Options{})
	page, _ := url.Parse(address)
	if !net.ParseIP(page.Hostname()).IsLoopback() {
		t.Errorf("it listens on %s", page.Host)
	}
	port, _ := strconv.Atoi(page.Port())
	if err := Run(context.Background(), Config{Port: port}); err == nil || !strings.Contains(err.Error(), "--port") {
		t.Errorf("a second server on the same port gives %v", err)
	}
	response, err := http.Post(address+"quit", "", nil)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); !strings.Contains(string(body), "has ended") {
		t.Errorf("quit answers %s", body)
	}
	<-ended
}
