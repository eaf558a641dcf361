package keyfile

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
)

// keysOf returns the keys of text, and whether it was read without an error.
func keysOf(text string, opts Options) (keys []string, ok bool) {
	var log diag.Log
	file, err := Read("f", strings.NewReader(text), opts, &log)
	for _, r := range file.Rows {
		keys = append(keys, r.Key.Text)
	}
	return keys, err == nil && log.Err() == nil
}

// checkAnyText holds what is true of every format: no panic, and the same rows when
// the file is saved on Windows.
func checkAnyText(t *testing.T, text string, opts Options) {
	rows, _ := read(strings.NewReader(text), opts)
	if _, ok := keysOf(text, opts); !ok || !utf8.ValidString(text) {
		return
	}
	saved := byteOrderMark + strings.ReplaceAll(unixLines(text), "\n", "\r\n")
	if again, messages := read(strings.NewReader(saved), opts); again != rows {
		t.Errorf("%q gives %s, but saved on Windows %s\n%s", text, rows, again, messages)
	}
}

// checkRoundTrip cuts text into keys at each |, and expects them back from a file that write makes.
func checkRoundTrip(t *testing.T, text string, opts Options, write func(keys []string) string) {
	keys := strings.Split(text, "|")
	if len(text) > 1000 {
		return
	}
	file := write(keys)
	if got, ok := keysOf(file, opts); !ok || !slices.Equal(got, keys) {
		t.Errorf("%q gives the keys %q, want %q", file, got, keys)
	}
}

func eachLine(spell func(key string) string) func([]string) string {
	return func(keys []string) (file string) {
		for _, key := range keys {
			file += spell(key) + "\n"
		}
		return file
	}
}

func FuzzLines(f *testing.F) {
	f.Add("# c\nif\t1\n\"a b\" \"x\"\n' ' 2|#x", true)
	f.Fuzz(func(t *testing.T, text string, typed bool) {
		opts := Options{Format: "lines", TypedValues: typed, IntegerKeys: typed}
		checkAnyText(t, text, opts)
		checkRoundTrip(t, text, opts, eachLine(strconv.Quote))
		opts.Comments = marks{"#", "//"}
		checkAnyText(t, text, opts)
		checkRoundTrip(t, text, opts, eachLine(func(key string) string { return strconv.Quote(key) + " // \"" }))
	})
}

func FuzzDelimited(f *testing.F) {
	f.Add("sep=;\nTitle\nk;v\n\"a;\"\"\n\";1|b, c", "k", false, false)
	f.Add("# c\na\t1\t\n\"b\"\t2", "2", true, true)
	f.Fuzz(func(t *testing.T, text, column string, tabs, header bool) {
		opts := Options{Format: "csv"}
		if tabs {
			opts.Format = "tsv"
		}
		checkAnyText(t, text, Options{Format: opts.Format, KeyColumn: column, Header: header})
		checkAnyText(t, text, Options{Format: opts.Format, Comments: marks{"#"}, SkipInvalid: header})

		// A spreadsheet does not quote all that this reader would trim or skip.
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\x00\r"+byteOrderMark) || slices.ContainsFunc(strings.Split(text, "|"), func(key string) bool {
			return key == "" || key != trim(key) || key[0] == '#'
		}) {
			return
		}
		opts.KeyColumn = "key"
		checkRoundTrip(t, text, opts, func(keys []string) string {
			var file strings.Builder
			w := csv.NewWriter(&file)
			if tabs {
				w.Comma = '\t'
			}
			records := [][]string{{"key", "n"}}
			for i, key := range keys {
				records = append(records, []string{key, strconv.Itoa(i)})
			}
			if err := w.WriteAll(records); err != nil {
				t.Fatal(err)
			}
			return file.String()
		})
	})
}

func FuzzJSON(f *testing.F) {
	f.Add(`[{"k": "a\u00e9", "v": [1, null]}, {"k": 2}]`, "k")
	f.Add(`{"a": {"v": true}, "b|": null}`, "")
	f.Fuzz(func(t *testing.T, text, column string) {
		opts := Options{Format: "json", KeyColumn: column}
		checkAnyText(t, text, opts)
		checkAnyText(t, text, Options{Format: "json", JSONPath: column, SkipInvalid: true})
		clean := utf8.ValidString(text) && !strings.ContainsAny(text, byteOrderMark+"\x1a")
		if _, ok := keysOf(text, opts); ok && clean && !json.Valid([]byte(text)) {
			t.Errorf("%q is read, though it is not JSON", text)
		}
		if clean {
			checkRoundTrip(t, text, Options{Format: "json"}, func(keys []string) string {
				file, _ := json.MarshalIndent(keys, "", "\t")
				return string(file)
			})
		}
	})
}

func FuzzGperf(f *testing.F) {
	f.Add("%{\nint x;\n%}\n%delimiters=,;\nstruct k { int a; };\n%%\n# c\na, {1, 2}, \"x\" /* c */\n\"\\12\\x4e\";'c'|\n%%\n", true)
	f.Fuzz(func(t *testing.T, text string, typed bool) {
		opts := Options{Format: "gperf", TypedValues: typed}
		checkAnyText(t, text, opts)
		checkRoundTrip(t, text, opts, eachLine(func(key string) (spelled string) {
			for _, c := range []byte(key) {
				spelled += fmt.Sprintf(`\%o`, c)
			}
			return `"` + spelled + `", 1`
		}))
	})
}

// Whatever decodes without an error must encode to the same bytes again.
func FuzzEncoding(f *testing.F) {
	f.Add("caf\xe9\r\n", uint8(1))
	f.Add("a\x00\xfd\xff", uint8(2))
	f.Fuzz(func(t *testing.T, raw string, choice uint8) {
		names := []string{"utf-8", "windows-1252", "utf-16le", "utf-16be", "utf-32le", "koi8-r", "ascii"}
		input := &file{opts: Options{Encoding: names[int(choice)%len(names)]}, log: new(diag.Log)}
		text, err := input.decode(raw)
		if err != nil || strings.HasPrefix(text, byteOrderMark) {
			return
		}
		enc, err := findEncoding(input.opts.Encoding)
		if err != nil {
			t.Fatal(err)
		}
		if again, err := enc.NewEncoder().String(text); err != nil || again != raw {
			t.Errorf("%q as %s gives %q, which encodes to %q (error: %v)", raw, input.opts.Encoding, text, again, err)
		}
	})
}
