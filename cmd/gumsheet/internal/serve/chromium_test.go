package serve

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"gumsheet/xlsx"
)

// patience is long, for a computer that runs all tests at once.
const patience = 90 * time.Second

// started runs the real server on a free port. ended is closed when Run has returned.
func started(t *testing.T, o xlsx.Options) (url string, ended <-chan struct{}) {
	t.Helper()
	urls, done := make(chan string, 1), make(chan struct{})
	go func() {
		defer close(done)
		defer close(urls)
		if err := Run(t.Context(), Config{Options: o, Started: func(url string) { urls <- url }}); err != nil {
			t.Error(err)
		}
	}()
	t.Cleanup(func() { <-done })
	return <-urls, done
}

// tab is a page in Chromium. Any script error or breach of the content policy fails its test.
type tab struct {
	*testing.T
	ctx       context.Context
	downloads string
}

func findChromium(t *testing.T) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatal("CI needs Chromium")
	}
	t.Skip("Chromium is not on the PATH")
	return ""
}

func newTab(t *testing.T) *tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findChromium(t)), chromedp.DisableGPU, chromedp.WindowSize(1366, 900), chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("accept-lang", "en"),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	b := &tab{T: t, downloads: t.TempDir()}
	ctx, expire := context.WithTimeout(context.Background(), 4*patience)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	b.ctx, _ = chromedp.NewContext(ctx)
	var listening sync.WaitGroup
	t.Cleanup(func() {
		_ = chromedp.Cancel(b.ctx)
		stopBrowser()
		expire()
		listening.Wait()
	})
	messages := chromedp.Console(b.ctx)
	listening.Go(func() {
		for m, err := range messages {
			if err != nil {
				return
			}
			if m.Type == chromedp.ConsoleException || m.Type == chromedp.ConsoleError && !strings.Contains(m.Text, "status of 4") {
				t.Errorf("the console says: %s", m.Text)
			}
		}
	})
	_, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: b.downloads})
	b.must(err)
	return b
}

func (b *tab) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	b.must(chromedp.Do(b.ctx, steps...))
}

func (b *tab) evaluate(script string) string {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+script+")"))
	b.must(err)
	return value
}

func (b *tab) until(what string, holds func() bool) {
	b.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Fatalf("waited in vain for %s; the page reads:\n%.3000s", what, b.evaluate("document.body.innerText"))
		}
	}
}

// see waits until the first element that a selector finds is visible and shows all the phrases.
func (b *tab) see(selector string, phrases ...string) {
	b.Helper()
	b.until(fmt.Sprintf("%s with %q", selector, phrases), func() bool {
		text := b.evaluate(fmt.Sprintf(`(e => e?.checkVisibility() ? "seen " + e.innerText : "")(document.querySelector(%q))`, selector))
		for _, phrase := range append(phrases, "seen") {
			if !strings.Contains(text, phrase) {
				return false
			}
		}
		return true
	})
}

func (b *tab) click(selector string) {
	b.Helper()
	b.see(selector)
	b.until("the list to settle", func() bool { return b.evaluate(`typeof refreshing === "undefined" || !refreshing`) == "true" })
	b.evaluate(fmt.Sprintf(`document.querySelector(%q).scrollIntoView({block: "center"})`, selector))
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func (b *tab) fill(name, text string) {
	b.Helper()
	b.evaluate(fmt.Sprintf(`(e => { e.focus(); e.select() })(document.getElementsByName(%q)[0])`, name))
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: text})
	b.must(err)
}

// drop drags files or folders in from outside, as the system does.
func (b *tab) drop(paths ...string) {
	b.Helper()
	data := &input.DragData{Items: []*input.DragDataItem{}, DragOperationsMask: 1}
	for _, path := range paths {
		absolute, err := filepath.Abs(path)
		b.must(err)
		data.Files = append(data.Files, absolute)
	}
	for _, phase := range []input.DispatchDragEventType{input.DispatchDragEventTypeDragEnter, input.DispatchDragEventTypeDragOver, input.DispatchDragEventTypeDrop} {
		_, err := chromedp.Call(b.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: phase, X: 200, Y: 150, Data: data})
		b.must(err)
	}
}

func (b *tab) downloaded(pattern string) []byte {
	b.Helper()
	var found []string
	b.until("the download of "+pattern, func() bool {
		found, _ = filepath.Glob(filepath.Join(b.downloads, pattern))
		partial, _ := filepath.Glob(filepath.Join(b.downloads, "*.crdownload"))
		return len(found) > 0 && len(partial) == 0
	})
	return read(b.T, found[0])
}
