package keyfile

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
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

// aliases holds the names from Python, iconv and Windows that neither the IANA nor the
// WHATWG list has. The WHATWG reads ascii as windows-1252, which would let any byte pass.
var aliases = map[string]string{
	"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "macroman": "macintosh",
	"ascii": "us-ascii", "usascii": "us-ascii", "646": "us-ascii", "cp65001": "utf-8",
	"latin7": "iso-8859-13", "latin9": "iso-8859-15", "latin0": "iso-8859-15", "cp874": "windows-874", "maccyrillic": "x-mac-cyrillic",
}

var removePunctuation = strings.NewReplacer("-", "", "_", "", " ", "").Replace

// normalizedName returns how a name is compared. A byte-order mark is obeyed with or without -sig.
func normalizedName(name string) string {
	return strings.TrimSuffix(strings.TrimSuffix(removePunctuation(strings.ToLower(name)), "sig"), "bom")
}

func findEncoding(name string) (encoding.Encoding, error) {
	short := normalizedName(name)
	if short == "utf16" || short == "utf32" {
		short += "le"
	}
	for _, m := range marked {
		if short == removePunctuation(m.name) {
			return m.encoding, nil
		}
	}
	// IANA goes first, as the WHATWG reads latin1 as windows-1252.
	for _, spelling := range []string{aliases[short], name, short} {
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return e, nil
		}
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e, nil
		}
	}
	for _, e := range slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		for _, nameOf := range []func(encoding.Encoding) (string, error){ianaindex.MIME.Name, ianaindex.IANA.Name, htmlindex.Name} {
			if known, err := nameOf(e); err == nil && normalizedName(known) == short {
				return e, nil
			}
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
	if !hasMark {
		name = r.byteOrder(name, raw)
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
			return "", r.at(line).Errorf("the text is not UTF-8, so this is a binary file, or UTF-16 without a byte-order mark; give a text file, or -encoding utf-16le")
		}
		return "", r.at(line).Errorf("this line is not valid %s; name the file's encoding, as in -encoding windows-1252, or save it as UTF-8", name)
	}
	if !hasMark && text != raw && utf8.ValidString(raw) && !strings.ContainsAny(raw, "\x00\x1b") {
		r.log.Warnf(r.at(0), "the file is read as %s but looks like UTF-8; remove -encoding if it is", name)
	}
	if enc != charmap.ISO8859_1 || utf8.ValidString(raw) {
		return text, nil
	}
	if i := strings.IndexFunc(text, func(c rune) bool { return 0x80 <= c && c < 0xa0 }); i >= 0 {
		r.log.Warnf(r.at(lineOf(text, i)), "in %s, this line has a control character where Windows has a letter or a symbol; pass -encoding windows-1252 if the file comes from Windows", name)
	}
	return text, nil
}

// byteOrder returns the encoding for a file without a mark. Where name leaves the
// order open, the line ends settle it, or else the ASCII.
func (r *reader) byteOrder(name, raw string) string {
	short := normalizedName(name)
	size := map[string]int{"utf16": 2, "utf32": 4}[short[:min(len(short), 5)]]
	if size == 0 {
		return name
	}
	var ends, ascii [2]int // little-endian, and big-endian
	for unit := range slices.Chunk([]byte(raw), size) {
		for order, c := range []byte{unit[0], unit[len(unit)-1]} {
			if 0 < c && c < utf8.RuneSelf && bytes.Count(unit, []byte{0}) == size-1 {
				if ascii[order]++; c == '\n' {
					ends[order]++
				}
			}
		}
	}
	family := "utf-" + short[3:5]
	found := [3]string{family + "be", "", family + "le"}[1+cmp.Or(cmp.Compare(ends[0], ends[1]), cmp.Compare(ascii[0], ascii[1]))]
	switch open := len(short) == 5; {
	case open && found == "" && raw != "":
		r.log.Warnf(r.at(0), "nothing in the file shows its byte order, so it is read as %sle; pass that or %[1]sbe as the -encoding", family)
	case open && found != "":
		return found
	case found != "" && removePunctuation(found) != short && ends[0] != ends[1]:
		r.log.Warnf(r.at(0), "the file is read as %s, but its line ends are those of %s; pass -encoding %[2]s", name, found)
	}
	return name
}

// firstInvalid returns the line of the first bytes that enc could not decode, or 0.
// Decoders silently replace those with U+FFFD, but the file may hold a real one too.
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
