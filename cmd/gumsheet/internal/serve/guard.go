package serve

import (
	"net/http"
	"strconv"
	"strings"
)

const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"form-action 'none'; base-uri 'none'; frame-ancestors 'none'"

// ServeHTTP lets through only what comes from the page itself, or from a program on this computer.
func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	for name, value := range map[string]string{
		"Content-Security-Policy":      policy,
		"Cache-Control":                "no-store", // nothing of a lab's stays in the browser's cache
		"X-Content-Type-Options":       "nosniff",
		"Referrer-Policy":              "same-origin",
		"Cross-Origin-Resource-Policy": "same-origin",
		"Cross-Origin-Opener-Policy":   "same-origin",
	} {
		w.Header().Set(name, value)
	}
	if !s.ownHost(r.Host) || foreign(r) {
		v := s.newVisit(w, r)
		_ = v.json(http.StatusForbidden, problem{Error: msgForeign.In(v.language)})
		return
	}
	s.routes.ServeHTTP(w, r)
}

// ownHost keeps out a site whose name has been pointed at this computer.
func (s *server) ownHost(host string) bool {
	name, ok := strings.CutSuffix(strings.ToLower(host), ":"+strconv.Itoa(s.config.Port))
	return (ok || s.config.Port == 80) && (name == "127.0.0.1" || name == "localhost")
}

// foreign reports whether a browser makes the request for another site. That may only link to the front page.
func foreign(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" && !strings.EqualFold(origin, "http://"+r.Host) {
		return true
	}
	switch r.Header.Get("Sec-Fetch-Site") {
	case "", "none", "same-origin":
		return false
	}
	return r.Method != http.MethodGet || r.URL.Path != "/" || r.Header.Get("Sec-Fetch-Dest") != "document"
}
