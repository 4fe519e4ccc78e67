package serve

import (
	"os/exec"
	"runtime"
)

// OpenBrowser asks the system to show the page, and does not wait for it.
func OpenBrowser(url string) error {
	var opener *exec.Cmd
	switch runtime.GOOS {
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", url)
	case "darwin":
		opener = exec.Command("open", url)
	default:
		opener = exec.Command("xdg-open", url)
	}
	if err := opener.Start(); err != nil {
		return err
	}
	go func() { _ = opener.Wait() }()
	return nil
}
