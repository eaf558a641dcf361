package run

import (
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/outfile"
)

// maxPreamble leaves the header where it is sought, even with CRLF and a comment mark on each line.
const maxPreamble = outfile.HeadSize * 3 / 4

// readPreamble returns the text of the named file, without comment marks if it has them already.
func readPreamble(path string, log *diag.Log) (string, error) {
	if path == "" {
		return "", nil
	}
	pos := diag.Pos{File: path}
	file, err := os.Open(path)
	if err != nil {
		return "", pos.Errorf("cannot open it: %v; check the path of -preamble", diag.Cause(err))
	}
	defer file.Close()
	text, err := keyfile.ReadText(path, io.LimitReader(file, 8*maxPreamble), log)
	if err != nil {
		return "", err
	}
	if len(text)+4*strings.Count(text, "\n") > maxPreamble {
		return "", pos.Errorf("a preamble is limited to %d KiB; shorten it", maxPreamble>>10)
	}
	if !uncommented.MatchString(text) {
		text = commentMark.ReplaceAllString(text, "")
	}
	return text, nil
}

var (
	uncommented = regexp.MustCompile(`(?m)^([^/\n]|/[^/])`)
	commentMark = regexp.MustCompile(`(?m)^// ?`)
)
