package main

import "testing"

func TestCanonical(t *testing.T) {
	for name, want := range map[string]string{
		"etag":                             "ETag",
		"te":                               "TE",
		"ACCESS-CONTROL-ALLOW-CREDENTIALS": "Access-Control-Allow-Credentials",
		"content_type":                     "",
		"content\rtype":                    "", // '\r' is '-' but for the case bit
		"":                                 "",
	} {
		if got, ok := Canonical([]byte(name)); got != want || ok != (want != "") {
			t.Errorf("Canonical(%q) = %q, %v; want %q", name, got, ok, want)
		}
	}
}
