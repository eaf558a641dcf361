package keyfile

import (
	"bytes"
	"io"
	"io/fs"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// maxInput limits the bytes in a file, and also the bytes in its rows.
const maxInput = 512 << 20

// ReadText reads a file that is not a key file, such as a preamble.
// It returns the text as UTF-8, with LF for every line end.
func ReadText(name string, in io.Reader, log *diag.Log) (string, error) {
	f := &file{name: name, log: log}
	return f.readText(in)
}

// readText returns all of in as text, which is the same whichever system saved the file.
func (f *file) readText(in io.Reader) (string, error) {
	raw, err := f.readAll(in)
	if err != nil {
		return "", err
	}
	text, err := f.decode(raw)
	if err != nil {
		return "", err
	}
	text = normalize(text)

	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", f.errorf(lineOf(text, i), "this line has a NUL byte, so this is a binary file, "+
			"or UTF-16 without a byte-order mark; "+
			`give a text file, or -encoding utf-16le, or write the byte as \x00 in a quoted key`)
	}

	const fence = "```"
	body := strings.TrimSpace(text)
	if strings.HasPrefix(body, fence) && strings.HasSuffix(body, "\n"+fence) {
		line := lineOf(text, strings.Index(text, fence))
		return "", f.errorf(line, "the text is inside a Markdown code fence; remove the two lines of %s", fence)
	}
	return text, nil
}

// normalize removes from text the traces of the system that saved it.
func normalize(text string) string {
	text = unixLines(text)

	// Files that were joined with cat have a byte-order mark at each seam.
	text = strings.TrimLeft(text, byteOrderMark)
	text = strings.ReplaceAll(text, "\n"+byteOrderMark, "\n")

	// DOS ends a file with Ctrl-Z.
	if strings.HasSuffix(text, "\n\x1a") {
		return text[:len(text)-1]
	}
	return text
}

// readAll returns the bytes of in. It reads them in chunks, so that input without
// an end is refused before it has taken more memory than the limit.
func (f *file) readAll(in io.Reader) (string, error) {
	tooLarge := f.errorf(0, "the input is larger than the limit of 512 MiB; split the keys among several tables")
	if knownSize(in) > maxInput {
		return "", tooLarge
	}

	const minChunk, maxChunk = 4 << 10, 1 << 20
	var chunks [][]byte
	size := 0
	for {
		chunk := make([]byte, min(max(size, minChunk), maxChunk))
		n, err := io.ReadFull(in, chunk)
		chunk = chunk[:n]
		if size == 0 {
			if message := describeBinary(chunk); message != "" {
				return "", f.errorf(0, "%s", message)
			}
		}

		chunks = append(chunks, chunk)
		size += n
		if size > maxInput {
			return "", tooLarge
		}
		if err == io.EOF || err == io.ErrUnexpectedEOF {
			return joinChunks(chunks, size), nil
		}
		if err != nil {
			return "", f.errorf(0, "cannot read it: %v; check the file", diag.Cause(err))
		}
	}
}

// knownSize returns the size of in if it is a file, and otherwise 0.
func knownSize(in io.Reader) int64 {
	file, ok := in.(fs.File)
	if !ok {
		return 0
	}
	info, err := file.Stat()
	if err != nil {
		return 0
	}
	return info.Size()
}

// joinChunks returns chunks that have size bytes in all as a string, and copies them only once.
func joinChunks(chunks [][]byte, size int) string {
	var text strings.Builder
	text.Grow(size)
	for _, chunk := range chunks {
		text.Write(chunk)
	}
	return text.String()
}

const saveAsCSV = "save the sheet as CSV, and use that file"

// binaryFormats are the kinds of file that get mistaken for key files, with their first bytes.
var binaryFormats = []struct{ magic, message string }{
	{"PK\x03\x04", "this is a workbook or a zip archive, not text; " + saveAsCSV},
	{"\xd0\xcf\x11\xe0", "this is an Excel workbook or another Office file, not text; " + saveAsCSV},
	{"\x1f\x8b", "this is a binary file compressed with gzip; unpack it, or pipe it through zcat to -keys -"},
	{"%PDF-1.", "this is a PDF file; save the keys as plain text"},
	{`{\rtf1`, "this is rich text (RTF); save the keys as plain text"},
}

// describeBinary returns a message if a file's first bytes show that it is not text, or else "".
func describeBinary(head []byte) string {
	for _, format := range binaryFormats {
		if bytes.HasPrefix(head, []byte(format.magic)) {
			return format.message
		}
	}

	// Even UTF-32 has at most five zero bytes in a row.
	if bytes.Contains(head, make([]byte, 8)) {
		return "this is a binary file, with runs of NUL bytes; give a text file"
	}
	return ""
}
