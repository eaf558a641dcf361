package keyfile

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// read returns the rows as `"key"="cell","cell"` with spaces between, and all messages.
func read(in io.Reader, opts Options) (rows, messages string) {
	var log diag.Log
	file, err := Read("f", in, opts, &log)
	var out []string
	for _, r := range file.Rows {
		text, separator := fmt.Sprintf("%q", r.Key.Text), "="
		for _, cell := range r.Cells {
			text += separator + map[row.Kind]string{row.Missing: "none", row.Quoted: "quoted", row.Expression: "code"}[cell.Kind]
			if separator = ","; cell.Kind != row.Missing {
				text += fmt.Sprintf("%q", cell.Text)
			}
		}
		out = append(out, text)
	}
	said := log.Warnings()
	if err := errors.Join(log.Err(), err); err != nil {
		said = append(said, err.Error())
	}
	return strings.Join(out, " "), strings.Join(said, "\n")
}

// An example gives rows, and either no message or ones that match a pattern.
type example struct {
	in, rows, message string
	opts              Options
}

func checkExamples(t *testing.T, format string, examples []example) {
	t.Helper()
	for _, e := range examples {
		e.opts.Format = format
		rows, messages := read(strings.NewReader(e.in), e.opts)
		if rows != e.rows || (messages == "") != (e.message == "") || !regexp.MustCompile(e.message).MatchString(messages) {
			t.Errorf("%.200q\n got %.200s\n     %s\nwant %s\n     %s", e.in, rows, messages, e.rows, e.message)
		}
	}
}

func columns(key string, values ...string) Options {
	return Options{KeyColumn: key, ValueColumns: values}
}

var typed = Options{TypedValues: true}

func TestLines(t *testing.T) {
	checkExamples(t, "lines", []example{
		{in: "  a b \n\n \t\n#\n# note\n\tc", rows: `"a b" "c"`},
		{in: "a\t1\nb \t\t x\ty \nc\t\n", rows: `"a"="1" "b"="x\ty" "c"`},
		{in: "a  1 + 2\nb c\t3\n\"d e\" 4\n", rows: `"a"="1 + 2" "b c"="3" "d e"="4"`, opts: typed},
		{in: "\"\"\n\"\\xff\\t\"\t\" v \"\n\"# x\"\t\"a\" + \"b\"\n", rows: `"" "\xff\t"=quoted" v " "# x"=code"\"a\" + \"b\""`},
		{in: "' ' SPACE\n'\\'' QUOTE\n", rows: `"' '"="SPACE" "'\\''"="QUOTE"`, opts: Options{TypedValues: true, IntegerKeys: true}},
		{in: "//\n#include\n##\n%\n;\n-\n,\n", rows: `"//" "#include" "##" "%" ";" "-" ","`, message: `^f:2: warning: .*"#include".*-comment.*# include[^\n]*$`},
		{in: "a\n\"\n", rows: `"a"`, message: `^f:2: .*write "\\""$`},
		{in: "\"a\" b\n", message: `^f:1: .*one Go string literal`},
		{in: "a\u00a0\n", rows: `"a\u00a0"`, message: `^f:1: warning: .*invisible`},
		{in: "a,1\nb,2\nc,3\n", rows: `"a,1" "b,2" "c,3"`, message: `warning: .*-format csv`},
		{in: "amp;\nlt;\ngt;\n", rows: `"amp;" "lt;" "gt;"`},
		{in: "a\t1\nb\t2\nTotal\t3\n", rows: `"a"="1" "b"="2" "Total"="3"`, message: `^f:3: warning: .*total`},
		{in: "+\tPLUS\n#\tHASH\n", rows: `"+"="PLUS"`, message: `^f:2: warning: .*read as a comment`},
		{in: "# nothing\n", message: `^f: no keys`},
		{in: "a\n" + strings.Repeat("b", 65_536), rows: `"a"`, message: `^f:2: .*limit of 65,535`},
	})
}

func TestCSV(t *testing.T) {
	const ab = `"a"="1" "b"="2"`
	checkExamples(t, "csv", []example{
		{in: "a,1\nb,2", rows: ab},
		{in: "a;1\nb;2", rows: ab},
		{in: "a\t1\nb\t2", rows: ab},
		{in: "sep=|\na|1\nb|2", rows: ab},
		{in: "\"sep=;\",,\na;1\nb;2", rows: ab},
		{in: "# note, \"\n\n a , 1 ,,\n,,,\n\"b\", \"2\",,\n", rows: ab},
		{in: "NA\nnull\ntrue\n007\n;\n", rows: `"NA" "null" "true" "007" ";"`, message: ``},
		{in: "\" a \",\"x,\"\"y\"\"\n# z\"\n5\" disk,\n", rows: `" a "="x,\"y\"\n# z" "5\" disk"=none`},
		{in: "a,1,x\nb,2,y\n", rows: `"a" "b"`, opts: columns("", "0")},
		{in: "\"a\", \u00a01\n\"b\",\u3000\nc, \u00a01\n", rows: `"a"="\u00a01" "b"="\u3000" "c"="\u00a01"`},
		{in: "sep= \n\"a\"  1\n", rows: `"a"="1"`, opts: columns("1", "3")},
		{in: "1,a\n2,b\n", rows: ab, opts: columns("2")},
		{in: "k,v\na,1\nb,2\n", rows: ab, opts: Options{Header: true}},
		{in: "Name\n\n Code ,x,NAME\n1,,a\n2,,b\n", rows: ab, opts: columns("name", "code")},
		{in: "k;v\na;1,5\nb;2,5\n", rows: `"a"="1,5" "b"="2,5"`, opts: columns("k")},
		{in: "k,2020,2021\na,0,1\nb,0,2\n", rows: ab, opts: columns("k", "2021")},
		{in: "k,v,w\na,1\n", rows: `"a"=none,"1"`, opts: columns("1", "w", "v")},

		{in: "name,n\na,x\n", rows: `"name"="n" "a"="x"`, message: `^f:1: warning: .*-header`},
		{in: "k,v\na,1\nb,2\n", rows: `"k"="v" ` + ab, message: `^f:1: warning: .*-header`},
		{in: "Report\nk,v\na,1\nb,2\n", rows: ab, opts: Options{Header: true}, message: `^f:2: warning: .*title`},
		{in: "z,9\nk,v\na,1\nb,2\n", rows: ab, opts: columns("k"), message: `^f:1: warning: .*skipped`},
		{in: "a;1,5\nb;2,5\n", message: `^f:1: both .*sep=`},
		{in: "a,1\nb,2\nc,3,4\n", rows: `"a" "b" "c"`, message: `^f:3: .*more cells`},
		{in: "k,v\na,1,000\n", rows: `"a"="1"`, opts: columns("k", "v"), message: `^f:2: this row has 3 cells, but the header on line 1 has 2`},
		{in: "k,v,\na,1,\nb,2,5\n", rows: `"a" "b"`, opts: Options{Header: true}, message: `^f:3: this row has 3 cells, but the header`},
		{in: "name\nSmith, J\nDoe, J\n", rows: `"Smith"="J" "Doe"="J"`, opts: Options{Header: true}, message: `^f:2: this row has 2 cells, but the header`},
		{in: "# k,v\nz,9\na,1\nb,2\n", rows: ab, opts: Options{Header: true}, message: `^f:2: warning: .*remove -header`},
		{in: "a,1,x\nb,2,y\n", rows: `"a" "b"`, opts: typed, message: `^f: warning: .*positions.*-value-column`},
		{in: "\"a\nb\",1\n,2\n", rows: `"a\nb"="1"`, message: `(?s)^f:1: warning: .*several lines.*f:3: the key.* is empty`},
		{in: "a,1\n\"b,2\nc,3\n", rows: `"a"="1" "c"="3"`, message: `^f:2: .*not closed[^\n]*$`},
		{in: "k,v\na,1\n", opts: columns("key"), message: `^f:1: there is no column "key"; choose from "k", "v"$`},
		{in: "k,K \na,1\n", opts: columns(" k"), message: `both called`},
		{in: "a,1\n", opts: columns("3"), message: `no column 3; choose from 1 to 2`},
	})
}

func TestTSV(t *testing.T) {
	checkExamples(t, "tsv", []example{
		{in: "a,b\t\t\"x\ty\"\nc\t\tsay \"hi\"\n", rows: `"a,b"="x\ty" "c"="say \"hi\""`, opts: columns("", "3")},
		{in: "# zones\n#\n#country-\n#code\tname\nAD\tAndorra\n", rows: `"AD"="Andorra"`, opts: columns("code")},
		{in: "#if\t1\n\"#else\"\t2\n", rows: `"#if"="1" "#else"="2"`, message: `^f:1: warning: .*# if`},
		{in: "k,v\na,1\n", opts: columns("k"), message: `read as one cell; check -format`},
	})
}

func TestJSON(t *testing.T) {
	const za = `"z"="1" "a"="2"`
	checkExamples(t, "json", []example{
		{in: `["z", "", 18446744073709551615, "\ud83d\ude00\ufffd", "\\ud800\ufffd"]`, rows: `"z" "" "18446744073709551615" "😀�" "\\ud800�"`},
		{in: `{"z": 1, "a": "2"}`, rows: `"z"="1" "a"="\"2\""`},
		{in: `{"a": 1, "a": null, "b": ["x", {"y": true}]}`, rows: `"a"="1" "a"="null" "b"="[\"x\", {\"y\": true}]"`},
		{in: `[{"k": "z", "v": 1}, {"v": 2, "k": "a"}]`, rows: za},
		{in: `[["z", 1], ["a", 2]]`, rows: za},
		{in: `{"z": {"v": 1}, "a": {"v": 2}}`, rows: za},
		{in: `{"z": {"v": 1}, "a": {"w": 2}}`, rows: `"z" "a"`, message: `warning: .*-value-column`},
		{in: `{"z": {"v": 1}, "a": {"w": 2}}`, rows: `"z"=none,"1" "a"="2",none`, opts: columns("", "w", "v")},
		{in: `{"x": {"k": "z", "1": 1}, "y": {"k": "a", "1": 2}}`, rows: za, opts: columns("k", "1")},

		{in: "[\n{\"k\": 1},\n{\"v\": 2},\n{\"k\":\n{}}]", rows: `"1"=none`, message: `^f:3: the key is missing.*\nf:5: the key is an object`},
		{in: "[{\"k\": 1,\n\"k\": 2}]", rows: `"2"`, message: `^f:2: the field "k" is also on line 1`},
		{in: "[\"a\",\n\"\\ud800\"]", message: `^f:2: .*surrogate`},
		{in: "[\"a\",\n{\"k\": 1}]", message: `^f:2: some entries`},
		{in: "[\n\"a\",\n]", message: `^f:3: not valid JSON.*comma`},
		{in: "[\n\"a\"\n\"b\"]", message: `^f:3: not valid JSON`},
		{in: "[\"a\"]\n[\"b\"]", message: `^f:2: more text`},
		{in: "[\n\"a\"\n", message: `^f:2: .*too soon`},
		{in: `"a"`, message: `single JSON value`},
		{in: `[]`, message: `no keys`},
		{in: `[{"k": 1}]`, opts: columns("key"), message: `no column "key"; choose from "k"`},
		{in: `{"a": {"b": ` + strings.Repeat("[", 98) + strings.Repeat("]", 98) + `, "c": 1}}`, rows: `"a"`, opts: columns("", "0")},
		{in: strings.Repeat("[", 101) + strings.Repeat("]", 101), message: `limit of 100`},
	})
}

func TestGperf(t *testing.T) {
	const ab = `"a" "b"`
	checkExamples(t, "gperf", []example{
		{in: "a\nb, 2\n", rows: ab},
		{in: "%7bit\n%%\na\nb\n", rows: ab},
		{in: "struct kw {\n\tchar *name;\n};\n%%\na\nb\n", rows: ab},
		{in: "/* c */\nstruct kw;\n%%\na\nb\n", rows: ab},
		{in: "enum t {A, B};\n//entry\nstruct kw { char *name; } __attribute__((packed)); // kw\n%%\na\nb\n", rows: ab},
		{in: "//entry\nkw_t;\n%%\na\nb\n", rows: ab},
		{in: "amp;\n//\n%%\nint x;\n", rows: `"amp;" "//"`},
		{in: "%%\na\nb\n", rows: ab},
		{in: "a\nb\n%%\nint main() {}\n", rows: ab},
		{in: "struct, {A}\nunion, {B}\n%%\nint x;\n", rows: `"struct" "union"`},
		{in: "%null_strings\n%define initializer-suffix ,0\n/* c */\nkw_t\n%%\na\n\n#if 0\n#word\nb\n%%\nc\n", rows: ab},
		{in: "%{\n%delimiters=b\n%}\n%%\nab, 1\n", rows: `"ab"`},
		{in: "n. central asia, 6\n", rows: `"n. central asia"="6"`, opts: typed},
		{in: "%delimiters=|\n%%\nf(a, b)|1\n", rows: `"f(a, b)"="1"`, opts: typed},
		{in: `"%="` + "\n" + `"\'"` + "\n" + `"\0"` + "\n" + `"\12",` + "\n" + `"\x4e\x00"`, rows: `"%=" "'" "\x00" "\n" "N\x00"`},
		{in: `a, {A, B}, "x, y\0", f(1, 2) /* c, d */, ',', NULL, 7UL, // e`, opts: typed,
			rows: `"a"="{A, B}",quoted"x, y\x00","f(1, 2)","','",none,"7UL"`},
		{in: "a, 1, 2\nb, 3\n", rows: `"a"="2" "b"=none`, opts: columns("", "3")},

		{in: "a , 1\n", rows: `"a "`, message: `^f:1: warning: .*invisible`},
		{in: "%%\n%a\n\"b\n\"\\q\"\n\"\\777\"\n\"c\" ,\n,1\n", message: `^f:2: there is a declaration.*\nf:3: the closing.*\nf:4: \\q.*\nf:5: .*one byte.*\nf:6: .*followed.*\nf:7: .*empty`},
		{in: "%{\n%%\na\n", rows: `"a"`, message: `^f:1: .*not closed`},
		{in: "%delimiters |\n%%\na\n", rows: `"a"`, message: `^f:1: .*must follow =`},
	})
}

// However a file is saved, it gives the rows of the clean one.
func TestSavedAnotherWay(t *testing.T) {
	encode := func(e encoding.Encoding, text string) string {
		out, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return out
	}
	for format, clean := range map[string]string{
		"lines": "if\t1\ncafé\t2\n",
		"csv":   "if,1\n\"café\",2\n",
		"tsv":   "if\t1\ncafé\t2\n",
		"json":  "{\"if\": 1,\n\"café\": 2}\n",
		"gperf": "%7bit\n%%\nif, 1\ncafé, 2\n",
	} {
		const rows = `"if"="1" "café"="2"`
		crlf := strings.ReplaceAll(clean, "\n", "\r\n")
		ways := []string{
			crlf, strings.ReplaceAll(clean, "\n", "\r"), strings.Replace(clean, "\n", "\r\n", 1),
			strings.TrimSuffix(clean, "\n"), clean + "\n \n", crlf + "\x1a",
			byteOrderMark + strings.ReplaceAll(clean, "\n", "\n"+byteOrderMark),
		}
		for _, m := range unicodeEncodings {
			ways = append(ways, encode(m.encoding, byteOrderMark+crlf))
		}
		var examples []example
		for _, way := range ways {
			examples = append(examples, example{in: way, rows: rows, opts: typed})
		}
		legacy, unmarked := encode(charmap.Windows1252, crlf), encode(unicodeEncodings[2].encoding, crlf)
		checkExamples(t, format, append(examples,
			example{in: legacy, rows: rows, opts: Options{TypedValues: true, Encoding: "cp1252"}},
			example{in: unmarked, rows: rows, opts: Options{TypedValues: true, Encoding: "UTF-16"}},
			example{in: legacy, message: fmt.Sprintf(`^f:%d: .*-encoding`, strings.Count(clean, "\n"))},
			example{in: unmarked, message: `UTF-16.*-encoding`},
			example{in: "```\n" + clean + "```\n", message: `^f:1: .*code fence`},
		))
	}
}

func TestText(t *testing.T) {
	checkExamples(t, "lines", []example{
		{in: "\xff\xfea\x00\n\x00\xfd\xff", rows: `"a" "�"`},
		{in: "\xff\xfe\xfd\xff\n\x00\x00\xd8a\x00", message: `^f:2: .*not valid utf-16le`},
		{in: "\ufffd\r\xe9", message: `^f:2: .*not valid UTF-8`},
		{in: "a\n\x81\n", opts: Options{Encoding: "windows-1252"}, message: `^f:2: .*not valid windows-1252`},
		{in: "\x93\xfa\x96\x7b", opts: Options{Encoding: "Shift-JIS"}, rows: `"日本"`},
		{in: "é", opts: Options{Encoding: "latin1"}, rows: `"Ã©"`, message: `warning: .*looks like UTF-8`},
		{in: "\ufeffé", opts: Options{Encoding: "latin1"}, rows: `"é"`},
		{in: "a\nb\x00\n", message: `^f:2: .*binary`},
		{in: "PK\x03\x04\x14", message: `workbook`},
	})
}

// repeat is input that never ends.
type repeat string

func (r repeat) Read(p []byte) (int, error) {
	for n := copy(p, r); n < len(p); {
		n += copy(p[n:], p[:n])
	}
	return len(p), nil
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		in   io.Reader
		want string
	}{
		{repeat("a"), "limit of 512 MiB"},
		{repeat("\x00"), "binary"},
		{io.LimitReader(repeat("a\n"), 2*5_000_001), "f:5000001: the file has more than the limit of 5,000,000 keys"},
	} {
		if _, got := read(c.in, Options{Format: "lines"}); !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
