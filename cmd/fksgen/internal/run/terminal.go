package run

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// A terminal is standard output and error, with a line of progress once a run grows long.
type terminal struct {
	stdout io.Writer
	stderr io.Writer
	start  time.Time

	mu    sync.Mutex
	stage string // "" for no progress
	drawn int    // the width of the line on the screen
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// isInteractive reports whether a person ran the command. Scripts and go generate get no summary.
func (t *terminal) isInteractive() bool {
	return isTerminal(t.stderr) && os.Getenv("GOFILE") == ""
}

func openTerminal(stdout, stderr io.Writer) *terminal {
	t := &terminal{stdout: stdout, stderr: stderr, start: time.Now()}
	if isTerminal(stderr) {
		go func() {
			for now := range time.Tick(100 * time.Millisecond) {
				t.draw(now.Sub(t.start))
			}
		}()
	}
	return t
}

func (t *terminal) draw(elapsed time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.stage == "" || elapsed < time.Second {
		return
	}
	line := fmt.Sprintf("fksgen: %.50s (%.1f s)", t.stage, elapsed.Seconds())
	t.drawn = max(t.drawn, len(line))
	fmt.Fprintf(t.stderr, "\r%-*s", t.drawn, line)
}

func (t *terminal) showProgress(stage string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.stage = stage
}

// print ends the progress line and writes text in its place.
func (t *terminal) print(text string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.drawn > 0 {
		// Spaces work where escape codes do not.
		text = "\r" + strings.Repeat(" ", t.drawn) + "\r" + text
	}
	t.stage = ""
	t.drawn = 0
	if text != "" {
		fmt.Fprint(t.stderr, text)
	}
}

func (t *terminal) hideProgress() { t.print("") }

func (t *terminal) printWarnings(log *diag.Log) {
	for _, warning := range log.Warnings() {
		t.print(warning + "\n")
	}
}

// printOut ends the progress line and writes text to standard output.
func (t *terminal) printOut(text []byte) error {
	t.hideProgress()
	if _, err := t.stdout.Write(text); err != nil {
		return fmt.Errorf("cannot write to standard output: %v", diag.Cause(err))
	}
	return nil
}
