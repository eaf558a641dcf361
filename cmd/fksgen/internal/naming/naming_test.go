package naming

import "testing"

func TestTableAndFile(t *testing.T) {
	for path, want := range map[string]string{
		"dir/keywords.txt":    "Keywords keywords_fks",
		"http-headers.v2.CSV": "HttpHeadersV2 http_headers_v2_fks",
		"2fa-codes.txt":       "Keys2faCodes keys2fa_codes_fks",
		"type.txt":            "Type type_fks",
		"données.txt":         "Données données_fks",
		"donne\u0301es.txt":   "Données données_fks",
		"_private.txt":        "Private private_fks",
		"关键字.txt":             "Keys关键字 keys关键字_fks",
		".hidden":             "Hidden hidden_fks",
		"+++.txt":             "Keys keys_fks",
	} {
		if got := Table(path) + " " + File(Table(path)); got != want {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
}

func TestKebab(t *testing.T) {
	for name, want := range map[string]string{
		"NotFound": "not-found", "HTTPServer": "http-server", "MAX_SIZE": "max-size", "Utf8Rune": "utf8-rune", "userID": "user-id", "A": "a",
		"IDsByURLs": "ids-by-urls", "TCPUser": "tcp-user",
	} {
		if got := Transforms["kebab"](name); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestPackage(t *testing.T) {
	for dir, want := range map[string]string{"a/lexer": "lexer", "My-Pkg": "mypkg", "my_pkg": "my_pkg", "001": "main", "go": "main", "/": "main"} {
		if got := Package(dir); got != want {
			t.Errorf("%s: got %s, want %s", dir, got, want)
		}
	}
}
