package keyfile

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// unicodeEncodings lists the encodings that a byte-order mark can announce.
// UTF-32 comes first, because its mark starts with the mark of UTF-16.
var unicodeEncodings = []struct {
	name, mark string
	encoding   encoding.Encoding
}{
	{"utf-32le", "\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"utf-32be", "\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"utf-16le", "\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"utf-16be", "\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	{"utf-8", byteOrderMark, unicode.UTF8},
}

// decode returns the bytes of a file as UTF-8. A byte-order mark overrules -encoding.
func (f *file) decode(raw string) (string, error) {
	name, hasMark := announcedEncoding(raw)
	if !hasMark {
		name = f.addByteOrder(cmp.Or(f.opts.Encoding, "UTF-8"), raw)
	}
	enc, err := findEncoding(name)
	if err != nil {
		return "", err
	}

	isUTF8 := utf8.ValidString(raw)
	if enc == unicode.UTF8 && isUTF8 {
		return raw, nil
	}
	text, err := enc.NewDecoder().String(raw)
	if err != nil {
		return "", f.errorf(0, "cannot decode it as %s: %v; check -encoding", name, err)
	}

	if line := firstInvalidLine(enc, raw, text); line > 0 {
		if enc == unicode.UTF8 && strings.Contains(raw, "\x00") {
			return "", f.errorf(line, "the text is not UTF-8, so this is a binary file, "+
				"or UTF-16 without a byte-order mark; give a text file, or -encoding utf-16le")
		}
		return "", f.errorf(line, "this line is not valid %s; "+
			"name the file's encoding, as in -encoding windows-1252, or save it as UTF-8", name)
	}

	// UTF-16 and ISO-2022 can be valid UTF-8 too, but they have NUL or escape bytes.
	if isUTF8 && !hasMark && text != raw && !strings.ContainsAny(raw, "\x00\x1b") {
		f.warnf(0, "the file is read as %s but looks like UTF-8; remove -encoding if it is", name)
	}
	if !isUTF8 && enc == charmap.ISO8859_1 {
		f.checkLatin1(name, text)
	}
	return text, nil
}

// announcedEncoding returns the encoding whose byte-order mark raw starts with.
func announcedEncoding(raw string) (name string, ok bool) {
	for _, e := range unicodeEncodings {
		if strings.HasPrefix(raw, e.mark) {
			return e.name, true
		}
	}
	return "", false
}

// checkLatin1 warns of text that was decoded as Latin-1, but is probably Windows-1252.
func (f *file) checkLatin1(name, text string) {
	i := strings.IndexFunc(text, func(c rune) bool { return 0x80 <= c && c < 0xa0 })
	if i >= 0 {
		f.warnf(lineOf(text, i), "in %s, this line has a control character where Windows has a letter or a symbol; "+
			"pass -encoding windows-1252 if the file comes from Windows", name)
	}
}

// firstInvalidLine returns the line of the first bytes that enc could not decode, or 0.
// A decoder silently replaces such bytes with U+FFFD, but the file may also hold a real U+FFFD.
// Only a real U+FFFD is encoded to the bytes of the file again.
func firstInvalidLine(enc encoding.Encoding, raw, text string) int {
	const replacement = "\ufffd"
	start := 0 // the offset in text that corresponds to the start of raw
	for {
		i := strings.Index(text[start:], replacement)
		if i < 0 {
			return 0
		}

		end := start + i + len(replacement)
		encoded, err := enc.NewEncoder().String(text[start:end])
		if err != nil || !strings.HasPrefix(raw, encoded) {
			return lineOf(text, start+i)
		}
		raw = raw[len(encoded):]
		start = end
	}
}

// addByteOrder returns the encoding of a file that has no byte-order mark. If name is utf-16 or
// utf-32, it adds the order that the text shows. If name has an order, it checks that order.
func (f *file) addByteOrder(name, raw string) string {
	short := shortName(name)
	var family string
	var unitSize int
	switch {
	case strings.HasPrefix(short, "utf16"):
		family, unitSize = "utf-16", 2
	case strings.HasPrefix(short, "utf32"):
		family, unitSize = "utf-32", 4
	default:
		return name
	}
	order, byLineEnds := guessByteOrder(raw, unitSize)
	guess := family + order

	if hasOrder := short != shortName(family); hasOrder {
		if byLineEnds && shortName(guess) != short {
			f.warnf(0, "the file is read as %s, but its line ends are those of %s; pass -encoding %s",
				name, guess, guess)
		}
		return name
	}

	if order != "" {
		return guess
	}
	if raw != "" {
		f.warnf(0, "nothing in the file shows its byte order, so it is read as %sle; "+
			"pass that or %sbe as the -encoding", family, family)
	}
	return name
}

// guessByteOrder returns "le", "be" or "" for text whose code units have unitSize bytes.
// The order with more line ends wins, or else the order with more ASCII characters.
func guessByteOrder(raw string, unitSize int) (order string, byLineEnds bool) {
	littleASCII, littleEnds := countASCII(raw, unitSize, 0)
	bigASCII, bigEnds := countASCII(raw, unitSize, unitSize-1)
	switch {
	case littleEnds > bigEnds:
		return "le", true
	case littleEnds < bigEnds:
		return "be", true
	case littleASCII > bigASCII:
		return "le", false
	case littleASCII < bigASCII:
		return "be", false
	}
	return "", false
}

// countASCII counts the code units that are ASCII characters if their lowest byte is at the
// index lowByte. It also counts the line ends among them.
func countASCII(raw string, unitSize, lowByte int) (characters, lineEnds int) {
	for end := unitSize; end <= len(raw); end += unitSize {
		unit := raw[end-unitSize : end]
		c := unit[lowByte]
		if c == 0 || c >= utf8.RuneSelf || strings.Count(unit, "\x00") != unitSize-1 {
			continue
		}
		characters++
		if c == '\n' {
			lineEnds++
		}
	}
	return characters, lineEnds
}
