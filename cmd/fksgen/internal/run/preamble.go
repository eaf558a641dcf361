package run

import (
	"io"
	"os"
	"regexp"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/keyfile"
)

// maxPreamble keeps the header within outfile.HeadSize. Comment marks and CRLF can make the text four times as long.
const maxPreamble = 48 << 10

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
	if len(text) > maxPreamble {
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
