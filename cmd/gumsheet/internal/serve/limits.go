package serve

import (
	"context"
	"net/http"
	"runtime"
	"time"

	"gumsheet/xlsx/lang"
)

// limits bound what the server takes on. Sizes are in bytes.
type limits struct {
	upload int64
	// Of uploads larger than heavy, one is in work at a time: a workbook takes some fifty times its size.
	heavy            int64
	working, waiting int
	// kept and keptFiles bound the results that wait to be looked at.
	kept, keptFiles int
	// transfer is the time for an upload or a download, during which it holds a place.
	transfer time.Duration
}

func defaultLimits() limits {
	return limits{
		upload: 64 << 20, heavy: 4 << 20,
		working: min(runtime.GOMAXPROCS(0), 4), waiting: 64,
		kept: 512 << 20, keptFiles: 2000,
		transfer: time.Minute,
	}
}

func (l limits) tooLarge() lang.Text { return msgTooLarge.With(lang.Int(int(l.upload >> 20))) }

// gate limits parallel work. A request waits at it before its body is read, so waiting takes no memory.
type gate struct{ admitted, heavy, working chan struct{} }

func newGate(l limits) *gate {
	return &gate{make(chan struct{}, l.working+l.waiting), make(chan struct{}, 1), make(chan struct{}, l.working)}
}

// pass runs work when there is a place for it.
func (g *gate) pass(ctx context.Context, heavy bool, work func() error) error {
	select {
	case g.admitted <- struct{}{}:
		defer func() { <-g.admitted }()
	default:
		return refusal{http.StatusServiceUnavailable, msgBusy}
	}
	places := []chan struct{}{g.working}
	if heavy {
		places = []chan struct{}{g.heavy, g.working}
	}
	for _, place := range places {
		select {
		case place <- struct{}{}:
			defer func() { <-place }()
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return work()
}

// drain waits until no work is running, and lets no more start.
func (g *gate) drain() {
	for range cap(g.working) {
		g.working <- struct{}{}
	}
}

// maxTrials bounds the Monte Carlo trials that a request may ask for.
const maxTrials = 10_000_000
