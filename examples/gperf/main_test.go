package main

import "testing"

func TestDescribe(t *testing.T) {
	for size, want := range map[string]string{
		"64kib": "64 kibibytes are 65536 bytes",
		"2TB":   "2 terabytes are 2000000000000 bytes",
		"2TiB":  "",
		"MB":    "",
	} {
		if got, err := Describe(size); got != want || (err != nil) != (want == "") {
			t.Errorf("Describe(%s) = %q, %v; want %q", size, got, err, want)
		}
	}
}
