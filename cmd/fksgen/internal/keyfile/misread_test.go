package keyfile

import (
	"strings"
	"testing"
)

// These inputs could be read in two ways. Each is either read correctly or reported.

var header = Options{Header: true}

func comments(m ...string) Options { return Options{Comments: m} }

func TestSeparatorGuess(t *testing.T) {
	const types = "type\ntext/html;charset=utf-8\ntext/css;charset=utf-8\n"
	const whole = `"text/html;charset=utf-8" "text/css;charset=utf-8"`
	checkExamples(t, "csv", []example{
		{in: "entity\n&amp;\n&lt;\n", rows: `"&amp;" "&lt;"`, opts: columns("entity")},
		{in: "entity\n&amp;\n&lt;\n", rows: `"&amp;" "&lt;"`, opts: header},
		{in: "&amp;\n&lt;\n", rows: `"&amp" "&lt"`, message: `^f:1: warning: .*dropped.*sep=,`},
		{in: "sep=,\n&amp;\n&lt;\n", rows: `"&amp;" "&lt;"`},
		{in: types, rows: whole, opts: header},
		{in: types, rows: whole, opts: columns("type")},
		{in: types, rows: `"type" ` + whole, message: `^f:1: warning: .*-header.*sep=;`},
		{in: "a;x\nb;y\nc\n", rows: `"a"="x" "b"="y" "c"=none`, message: `^f:3: warning: .*sep=`},
		{in: "a\nb;1\nc;2\n", rows: `"a"=none "b"="1" "c"="2"`},
		{in: "Report\nname;n\na;x\n", rows: `"a"="x"`, opts: header, message: `title`},
		{in: strings.Repeat("a;x\n", sampleRows) + "b,y", rows: strings.Repeat(`"a"="x" `, sampleRows) + `"b,y"=none`, message: `^f:201: warning: .*sep=`},
	})
}

func TestHeaderGuess(t *testing.T) {
	checkExamples(t, "csv", []example{
		{in: "Countries,\ncountry,capital\nFrance,Paris\n", rows: `"France"="Paris"`, opts: header, message: `^f:2: warning: .*title`},
		{in: "Countries;\ncountry;capital\nFrance;Paris\nNauru;\n", rows: `"France"="Paris" "Nauru"=none`, opts: header, message: `title`},
		{in: "Countries,\ncountry,capital\nFrance,Paris\n", rows: `"France"="Paris"`, opts: columns("country")},
		{in: "k,v\na,1\nk,v\n", rows: `"a"="1" "k"="v"`, opts: header, message: `^f:3: warning: .*repeats the header`},
		{in: "word,\na,x\nb,y\n", rows: `"a"="x" "b"="y"`, opts: header},
		{in: "fruit,\na,1\nb,2\n", rows: `"a"="1" "b"="2"`, opts: header},
		{in: "Cities,of France,\ncity,river,region\nParis,Seine,IDF\n", rows: `"city"="river" "Paris"="Seine"`,
			opts: Options{Header: true, ValueColumns: []string{"2"}}, message: `^f:1: warning: .*title`},
	})
}

func TestQuotes(t *testing.T) {
	const one = `^f:\d: [^\n]*quote[^\n]*$`
	checkExamples(t, "csv", []example{
		{in: `"a",5" disk`, rows: `"a"="5\" disk"`},
		{in: `"a" , "x" `, rows: `"a"="x"`},
		{in: "a,\"x\"y,1\nb,2,3\n", rows: `"b"="2"`, opts: columns("", "2"), message: one},
		{in: "a,\"x\"y,1\nb,2,3\n", rows: `"b"`, message: `(?s)^f: warning[^\n]*\nf:1: [^\n]*$`},
		{in: "a,\"1\n\"b\",2\nc,\"3\"\n", rows: `"b"="2" "c"="3"`, message: one},
		{in: "\"k\"x,v\na,1\n", opts: columns("k"), message: one},
		{in: "a,\"\nb,x\nc,\"\n", rows: `"a"="\nb,x\nc,"`, message: `^f:1: warning: .*line 3`},
		{in: "a,\"one\ntwo\"\nb,x\n", rows: `"a"="one\ntwo" "b"="x"`},
	})
	checkExamples(t, "tsv", []example{
		{in: "z\t1\na\t\"\nb\tx\nc\t\"\n", rows: `"z"="1" "a"="\nb\tx\nc\t"`, message: `^f:2: warning: .*line 4`},
		{in: "a\t\"5\nb\t6\"\n", rows: `"a"="5\nb\t6"`, message: `^f:1: warning: .*quote`},
	})
}

func TestComments(t *testing.T) {
	const words = "// reserved words\nand\nor # conjunction\n"
	checkExamples(t, "lines", []example{
		{in: words, rows: `"// reserved words" "and" "or # conjunction"`, message: `^f:3: warning: .*-comment '#'.*\nf:1: warning: .*-comment '//'`},
		{in: words, rows: `"and" "or"`, opts: comments("//", "#")},
		{in: "+\n//\n#\n##\n--\n;\n//=\n/*\n%%\n!=\n", rows: `"+" "//" "##" "--" ";" "//=" "/*" "%%" "!="`},
		{in: "+ ADD\n// FLOORDIV\n# Other\n-- DEC\n", rows: `"+"="ADD" "//"="FLOORDIV" "--"="DEC"`, opts: typed},
		{in: "+ ADD\n# HASH\n", rows: `"+"="ADD"`, opts: typed, message: `^f:2: warning: .*shape of a row`},
		{in: "// two words\na b\n", rows: `"//"="two words" "a"="b"`, opts: typed, message: `^f:1: warning: .*-comment`},
		{in: "--help\n--version\nrun\nC# 5\nItem #1\n", rows: `"--help" "--version" "run" "C# 5" "Item #1"`},
		{in: "//a/b\n//a/c\n", rows: `"//a/b" "//a/c"`},
		{in: "a\n//b\nc\n", rows: `"a" "//b" "c"`, message: `^f:2: warning: .*-comment`},
		{in: "red\t#ff0000\n", rows: `"red"="#ff0000"`},
		{in: "a\t# first\n", rows: `"a"="# first"`, message: `-comment`},
		{in: "a\t1\n# of items\t5\n", rows: `"a"="1"`, message: `^f:2: warning: .*shape of a row`},
		{in: "\"a # b\"\t\"c # d\" # e\n5\" disk # 3\" too\nx#y\n  #z\n", rows: `"a # b"=quoted"c # d" "5\" disk" "x#y"`, opts: comments("#")},
		{in: "\"a\" # b\n", message: `-comment '#'`},
	})
	checkExamples(t, "csv", []example{
		{in: "a,1\n# of items,5\nb,2\n", rows: `"a"="1" "b"="2"`, message: `^f:2: warning: .*shape of a row.*-comment`},
		{in: "a,1\n# of items,5\n", rows: `"a"="1"`, opts: comments("#")},
		{in: "# First, the letters\n# key,value\n# padded,\na,x\n", rows: `"a"="x"`},
		{in: "0028; 0029 # LEFT\n", rows: `"0028"="0029 # LEFT"`, message: `^f:1: warning: .*-comment '#'`},
		{in: "0028; 0029 # LEFT, \"or; so\n\"a # b\";\"c\n# d\" # e\n", rows: `"0028"="0029" "a # b"="c\n# d"`, opts: comments("#")},
		{in: "// a, b, c\nx,1\n", rows: `"x"="1"`, opts: comments("//")},
	})
}

func TestOtherFormats(t *testing.T) {
	checkExamples(t, "lines", []example{
		{in: "%%\nif, 1\n%%\n", rows: `"%%" "if, 1" "%%"`, message: `^f:1: warning: .*-format gperf`},
		{in: `["a", "b"]`, rows: `"[\"a\", \"b\"]"`, message: `warning: .*-format json`},
		{in: "{\n\"a\": 1\n}", rows: `"{" "}"`, message: `^f:2: .*-format json`},
		{in: `"a": true,`, message: `^f:1: .*-var`},
		{in: "a,\nb,\nc\n", rows: `"a," "b," "c"`, message: `comma`},
		{in: "- a\n- b\n- c\n", rows: `"- a" "- b" "- c"`, message: `bullet`},
		{in: "a: 1\nb: 2\nc: 3\n", rows: `"a: 1" "b: 2" "c: 3"`, message: `columns`},
		{in: "\"a: 1\"\nb: 2\nc: 3\n", rows: `"a: 1" "b: 2" "c: 3"`},
	})
}

func TestGperfSections(t *testing.T) {
	var examples []example
	for _, head := range []string{
		"struct ns::kw { const char *name; };", "class kw { public: const char *name; };", "struct kw : base { int n; };",
		"struct kw final : public ns::base<int>\n{\n\tint n;\n};", "struct kw", "class ns::kw", "ns::kw", "typedef struct { char *name; } kw;", "struct kw : base {};",
	} {
		examples = append(examples, example{in: head + "\n%%\nif\nelse\n", rows: `"if" "else"`})
	}
	checkExamples(t, "gperf", append(examples,
		example{in: "a\n%%\nb\n", rows: `"a"`, message: `^f:2: warning: .*second line of %%`},
		example{in: "struct kw\n%%\nint main(void)\n{\n}\n", rows: `"struct kw"`},
		example{in: "struct kw { char *name; };\nif\n", rows: `"struct kw { char *name; };" "if"`, message: `^f:1: warning: this declaration`},
		example{in: "%%\n/* words */\nif\n", rows: `"/* words */" "if"`, message: `^f:2: warning: this comment`},
	))
}

func TestJSONPaths(t *testing.T) {
	path := func(path, key string) Options { return Options{JSONPath: path, KeyColumn: key} }
	checkExamples(t, "json", []example{
		{in: `{"list":[{"id":"a"}]}`, opts: columns("id"), message: `-json-path list$`},
		{in: `{"list":[{"id":"a"}]}`, message: `-json-path list$`},
		{in: `{"meta":{},"data":{"list":[{"id":"a"}]},"n":1}`, message: `-json-path data.list$`},
		{in: `{"n":1,"list":[{"id":"a"}]}`, rows: `"a"`, opts: path("list", "id")},
		{in: `[{"a":[{"b":["x"]},{"b":null},{"b":["y"]}]},{"a":{"b":["z"]}},{}]`, rows: `"x" "y" "z"`, opts: path("a.b", "")},
		{in: `{"v1.2":{"m":{"a":1}}}`, rows: `"a"="1"`, opts: path("v1.2.m", "")},
		{in: `{"list":[]}`, opts: path("lists", ""), message: `leads to no array.*"list"`},
		{in: `{"list":1}`, opts: path("list", ""), message: `single value`},
		{in: `[{"a":["x"]},{"a":{"y":1}}]`, opts: path("a", ""), message: `both arrays and objects`},
		{in: `{"x":` + strings.Repeat("[", 100) + strings.Repeat("]", 100) + "}", opts: path("a", ""), message: `limit of 100`},
		{in: `[{"k":["a","b"],"v":1},{"k":"c","v":2}]`, rows: `"a"="1" "b"="1" "c"="2"`},
		{in: `[{"k":["a"]},{"k":[]}]`, rows: `"a"`, message: `warning: .*dropped`},
		{in: `[{"k":[["a"]]}]`, message: `array in an array`},
	})
	many := `[{"k":[` + strings.Repeat(`"a",`, 600) + `"a"],"v":"` + strings.Repeat("v", 1<<20) + `"}]`
	if _, got := read(strings.NewReader(many), Options{Format: "json"}); !strings.Contains(got, "limit of 512 MiB") {
		t.Errorf("a value that its keys multiply: got %q", got)
	}
}

func TestEncodings(t *testing.T) {
	as := func(name string) Options { return Options{Encoding: name} }
	checkExamples(t, "lines", []example{
		{in: "\x00i\x00f\x00\n\x4e\x00", rows: `"if" "一"`, opts: as("utf-16")},
		{in: "\x00\x4e\x00\x4e\n\x00", rows: `"一一"`, opts: as("utf-16")},
		{in: "\x00\x00\x00a", rows: `"a"`, opts: as("utf-32")},
		{in: "\x65\xe5", rows: `"\ue565"`, opts: as("utf-16"), message: `warning: .*utf-16be`},
		{in: "\x00a\x00\n", rows: `"愀\u0a00"`, opts: as("utf-16le"), message: `warning: .*-encoding utf-16be`},
		{in: "a\n\xe9", opts: as("ascii"), message: `^f:2: .*not valid ascii`},
		{in: "\xe9", opts: as("US_ASCII"), message: `not valid`},
		{in: "\x93a", rows: `"\u0093a"`, opts: as("latin1"), message: `windows-1252`},
		{in: "\ufeffé", rows: `"é"`, opts: as("utf-8-sig")},
		{in: "é", rows: `"é"`, opts: as("utf_8_sig")},
		{in: "\xc6\xfc", rows: `"日"`, opts: as("euc_jp")},
		{in: "\xc1", rows: `"а"`, opts: as("koi8r")},
		{in: "\xa4", rows: `"€"`, opts: as("latin9")},
		{in: "\xa4", rows: `"€"`, opts: as("iso8859_15")},
	})
}

func TestSpacesThatMayMeanMore(t *testing.T) {
	constants := Options{IsConstant: func(name string) bool { return strings.Contains("If Else For", name) }}
	checkExamples(t, "lines", []example{
		{in: "ip\t0\ntcp\t6\nipv6-icmp 58\tIPv6-ICMP\n", rows: `"ip"="0" "tcp"="6" "ipv6-icmp 58"="IPv6-ICMP"`, opts: typed, message: `^f:3: warning: .*aligned with blanks`},
		{in: "ip\t0\ntcp\t6\n\"ipv6-icmp 58\"\tx\n", rows: `"ip"="0" "tcp"="6" "ipv6-icmp 58"="x"`},
		{in: "a\tx\nb\ty\nlong   z\tw\n", rows: `"a"="x" "b"="y" "long   z"="w"`, message: `aligned with blanks`},
		{in: "Linux\t1\nPlan9\t2\nWindows 10\t3\n", rows: `"Linux"="1" "Plan9"="2" "Windows 10"="3"`},

		{in: "if If\nelse Else\nfor For\n", rows: `"if If" "else Else" "for For"`, opts: constants, message: `^f:1: warning: .*-value-type`},
		{in: "odd\na 1\nb  0x2\nc -3\n", rows: `"odd" "a 1" "b  0x2" "c -3"`, message: `^f:2: warning: .*-value-type`},
		{in: "\"a 1\"\nb 2\nc 3\n", rows: `"a 1" "b 2" "c 3"`},
		{in: "New York\nSan Jose\nLas Vegas\n", rows: `"New York" "San Jose" "Las Vegas"`, opts: constants},
		{in: "Windows 7\nWindows 10\nWindows 11\n", rows: `"Windows 7" "Windows 10" "Windows 11"`},

		{in: "1  One\n\t2  Device\n2  Two\n", rows: `"1"="One" "2"="Device" "2"="Two"`, opts: typed, message: `^f:2: warning: .*indented under others`},
		{in: "100 a\n 10 b\n  1 c\n", rows: `"100"="a" "10"="b" "1"="c"`, opts: typed},
		{in: "\ta 1\n\tb 2\n", rows: `"a"="1" "b"="2"`, opts: typed},
	})
}

func TestOneOddRowKeepsAWarning(t *testing.T) {
	const in, whole = "#-----\n41;A;x\n42;B;y\n43;C;z\n", `"#-----" "41;A;x" "42;B;y" "43;C;z"`
	checkExamples(t, "lines", []example{
		{in: in, rows: whole, message: `^f:1: warning: .*-comment '#'.*\nf:2: warning: .*-format csv`},
		{in: "a,1\nb,2\nodd\nc,3\n", rows: `"a,1" "b,2" "odd" "c,3"`, message: `-format csv`},
		{in: "Title\n- a\n- b\n- c\n", rows: `"Title" "- a" "- b" "- c"`, message: `bullet`},
	})
	checkExamples(t, "csv", []example{
		{in: in, rows: whole, message: `^f:1: warning: [^\n]*-comment '#'[^\n]*$`},
		{in: in, rows: `"41"="A" "42"="B" "43"="C"`, opts: Options{Comments: marks{"#"}, ValueColumns: []string{"2"}}},
	})
}
