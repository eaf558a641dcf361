package keyfile

import (
	"bytes"
	"io"
	"io/fs"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

const maxInput = 512 << 20

// ReadText returns a file that holds no keys as UTF-8, with LF for every line end.
func ReadText(name string, in io.Reader, log *diag.Log) (string, error) {
	r := &reader{name: name, log: log}
	err := r.readText(in)
	return r.text, err
}

// readText reads all of in as text, the same whichever system saved it.
func (r *reader) readText(in io.Reader) error {
	raw, err := r.readAll(in)
	if err != nil {
		return err
	}
	text, err := r.decode(raw)
	if err != nil {
		return err
	}
	// Files joined with cat have a mark at each seam, and DOS ends a file with Ctrl-Z.
	text = strings.ReplaceAll(strings.TrimLeft(unixLines(text), byteOrderMark), "\n"+byteOrderMark, "\n")
	if strings.HasSuffix(text, "\n\x1a") {
		text = text[:len(text)-1]
	}
	if i := strings.IndexByte(text, 0); i >= 0 {
		return r.at(lineOf(text, i)).Errorf("this line has a NUL byte, so this is a binary file, or UTF-16 without a byte-order mark; " +
			`give a text file, or -encoding utf-16le, or write the byte as \x00 in a quoted key`)
	}
	if body := strings.TrimSpace(text); strings.HasPrefix(body, "```") && strings.HasSuffix(body, "\n```") {
		return r.at(lineOf(text, strings.Index(text, "```"))).Errorf("the text is inside a Markdown code fence; remove the two lines of ```")
	}
	r.text = text
	return nil
}

func unixLines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// lineOf returns the number of the line that holds text[offset].
func lineOf(text string, offset int) int { return 1 + strings.Count(unixLines(text[:offset]), "\n") }

// readAll reads in chunks, so that input without an end is refused having
// taken no more memory than the limit.
func (r *reader) readAll(in io.Reader) (string, error) {
	tooLarge := r.at(0).Errorf("the input is larger than the limit of 512 MiB; split the keys among several tables")
	if file, ok := in.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > maxInput {
			return "", tooLarge
		}
	}
	var chunks [][]byte
	size := 0
	for {
		chunk := make([]byte, min(max(size, 4096), 1<<20))
		n, err := io.ReadFull(in, chunk)
		if size == 0 {
			if what := notText(chunk[:n]); what != "" {
				return "", r.at(0).Errorf("%s", what)
			}
		}
		chunks = append(chunks, chunk[:n])
		if size += n; size > maxInput {
			return "", tooLarge
		}
		if err == io.EOF || err == io.ErrUnexpectedEOF {
			break
		} else if err != nil {
			return "", r.at(0).Errorf("cannot read it: %v; check the file", diag.Cause(err))
		}
	}
	var text strings.Builder
	text.Grow(size)
	for _, chunk := range chunks {
		text.Write(chunk)
	}
	return text.String(), nil
}

// notText returns a message if a file's first bytes show that it is not text.
func notText(head []byte) string {
	const workbook = "; save the sheet as CSV, and use that file"
	for _, kind := range []struct{ magic, message string }{
		{"PK\x03\x04", "this is a workbook or a zip archive, not text" + workbook},
		{"\xd0\xcf\x11\xe0", "this is an Excel workbook or another Office file, not text" + workbook},
		{"\x1f\x8b", "this is a binary file compressed with gzip; unpack it, or pipe it through zcat to -keys -"},
		{"%PDF-1.", "this is a PDF file; save the keys as plain text"},
		{`{\rtf1`, "this is rich text (RTF); save the keys as plain text"},
	} {
		if bytes.HasPrefix(head, []byte(kind.magic)) {
			return kind.message
		}
	}
	// Even UTF-32 has at most five zero bytes in a row.
	if bytes.Contains(head, make([]byte, 8)) {
		return "this is a binary file, with runs of NUL bytes; give a text file"
	}
	return ""
}
