package keyfile

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// marked lists the encodings that a byte-order mark can announce.
// UTF-32 comes first because its mark starts with that of UTF-16.
var marked = []struct {
	name, mark string
	encoding   encoding.Encoding
}{
	{"utf-32le", "\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"utf-32be", "\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"utf-16le", "\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"utf-16be", "\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	{"utf-8", byteOrderMark, unicode.UTF8},
}

// codePages holds Windows' names that neither the IANA nor the WHATWG list has.
var codePages = map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "macroman": "macintosh"}

func findEncoding(name string) (encoding.Encoding, error) {
	squeeze := strings.NewReplacer("-", "", "_", "").Replace
	short := squeeze(strings.ToLower(name))
	if short == "utf16" || short == "utf32" {
		short += "le" // as Windows writes it; a mark overrules this
	}
	for _, m := range marked {
		if short == squeeze(m.name) {
			return m.encoding, nil
		}
	}
	// IANA goes first, as the WHATWG reads latin1 as windows-1252.
	for _, spelling := range []string{name, short, codePages[short]} {
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return e, nil
		}
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e, nil
		}
	}
	return nil, fmt.Errorf("unknown -encoding %q; try utf-8, utf-16le, windows-1252, latin1, shift_jis or gbk", name)
}

// decode returns raw as UTF-8. A byte-order mark overrules the options.
func (r *reader) decode(raw string) (string, error) {
	name, hasMark := r.Encoding, false
	for _, m := range marked {
		if hasMark = strings.HasPrefix(raw, m.mark); hasMark {
			name = m.name
			break
		}
	}
	if name == "" {
		name = "UTF-8"
	}
	enc, err := findEncoding(name)
	if err != nil {
		return "", err
	}
	if enc == unicode.UTF8 && utf8.ValidString(raw) {
		return raw, nil
	}
	text, err := enc.NewDecoder().String(raw)
	if err != nil {
		return "", r.at(0).Errorf("cannot decode it as %s: %v; check -encoding", name, err)
	}
	if line := firstInvalid(enc, raw, text); line > 0 {
		if strings.Contains(raw, "\x00") && enc == unicode.UTF8 {
			return "", r.at(line).Errorf("not text in UTF-8: this is a binary file, or UTF-16 without a byte-order mark; give a text file, or -encoding utf-16le")
		}
		return "", r.at(line).Errorf("this line is not valid %s; name the file's encoding, as in -encoding windows-1252, or save it as UTF-8", name)
	}
	if !hasMark && text != raw && utf8.ValidString(raw) && !strings.ContainsAny(raw, "\x00\x1b") {
		r.log.Warnf(r.at(0), "the file is read as %s but looks like UTF-8; drop -encoding if it is", name)
	}
	return text, nil
}

// firstInvalid returns the line of the first bytes that enc could not decode, or 0.
// Decoders put U+FFFD for those in silence, but the file may hold a real one too.
func firstInvalid(enc encoding.Encoding, raw, text string) int {
	const replacement = "\ufffd"
	for done := 0; ; {
		i := strings.Index(text[done:], replacement)
		if i < 0 {
			return 0
		}
		end := done + i + len(replacement)
		again, err := enc.NewEncoder().String(text[done:end])
		if err != nil || !strings.HasPrefix(raw, again) {
			return lineOf(text, done+i)
		}
		raw, done = raw[len(again):], end
	}
}
