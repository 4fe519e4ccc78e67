package main

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"net/http"
	"strings"
	"testing"
)

func TestServePrintsItsAddressAndEndsOnCtrlC(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	printed, out := io.Pipe()
	code := make(chan int, 1)
	go func() {
		defer out.Close()
		code <- newConsole(out, io.Discard, func(string) string { return "" }).run(ctx, []string{"serve", "--no-browser", "--trials", "500"})
	}()
	address, _ := bufio.NewReader(printed).ReadString('\n')
	if !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("it prints %q", address)
	}
	response, err := http.Post(strings.TrimSpace(address)+"api/report", "", bytes.NewReader(testWorkbook(t, "sound")))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); !bytes.Contains(body, []byte(`"trials":500`)) {
		t.Errorf("the route answers %s", body)
	}
	if interrupt(); <-code != int(exitOK) {
		t.Error("Ctrl-C is no clean end")
	}
}

func TestServeRefusesWrongUsage(t *testing.T) {
	gumsheet(t, "serve", "a.xlsx").expect(t, exitUnreadable, "takes no path")
	gumsheet(t, "serve", "--port", "70000").expect(t, exitUnreadable, "65535")
}
