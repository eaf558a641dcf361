package keyfile

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// encodingAliases holds the names from Python, iconv and Windows that neither the IANA nor the
// WHATWG lists. It also holds ascii, which the WHATWG reads as windows-1252, letting any byte pass.
var encodingAliases = map[string]string{
	"646":         "us-ascii",
	"ascii":       "us-ascii",
	"cp65001":     "utf-8",
	"cp874":       "windows-874",
	"cp932":       "shift_jis",
	"cp936":       "gbk",
	"cp949":       "euc-kr",
	"cp950":       "big5",
	"latin0":      "iso-8859-15",
	"latin7":      "iso-8859-13",
	"latin9":      "iso-8859-15",
	"maccyrillic": "x-mac-cyrillic",
	"macroman":    "macintosh",
	"usascii":     "us-ascii",
}

// findEncoding returns the encoding with a name, which may be spelled in any common way.
func findEncoding(name string) (encoding.Encoding, error) {
	short := shortName(name)
	if short == "utf16" || short == "utf32" {
		short += "le"
	}
	for _, e := range unicodeEncodings {
		if shortName(e.name) == short {
			return e.encoding, nil
		}
	}

	for _, spelling := range []string{encodingAliases[short], name, short} {
		if e := registeredEncoding(spelling); e != nil {
			return e, nil
		}
	}

	// The registries insist on their own punctuation, so they do not find euc_jp or koi8r.
	all := slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All)
	for _, e := range all {
		if hasShortName(e, short) {
			return e, nil
		}
	}
	return nil, fmt.Errorf("unknown -encoding %q; try utf-8, utf-16le, windows-1252, latin1, shift_jis or gbk", name)
}

// registeredEncoding returns the encoding that the IANA or the WHATWG gives a name, or nil.
func registeredEncoding(name string) encoding.Encoding {
	// The IANA goes first, because the WHATWG reads latin1 as windows-1252.
	if e, err := ianaindex.IANA.Encoding(name); err == nil && e != nil {
		return e
	}
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return e
	}
	return nil
}

// hasShortName reports whether one of the registered names of e is shortened to short.
func hasShortName(e encoding.Encoding, short string) bool {
	registries := []func(encoding.Encoding) (string, error){ianaindex.MIME.Name, ianaindex.IANA.Name, htmlindex.Name}
	for _, nameOf := range registries {
		if name, err := nameOf(e); err == nil && shortName(name) == short {
			return true
		}
	}
	return false
}

var punctuationRemover = strings.NewReplacer("-", "", "_", "", " ", "")

// shortName returns the form in which the names of encodings are compared: utf8 for UTF-8-sig.
func shortName(name string) string {
	name = punctuationRemover.Replace(strings.ToLower(name))

	// These suffixes announce a byte-order mark, but a mark is obeyed without them too.
	name = strings.TrimSuffix(name, "sig")
	return strings.TrimSuffix(name, "bom")
}
