package number

import (
	"go/token"
	"go/types"
	"math/big"
	"regexp"
	"strings"
	"testing"
)

func TestParseInteger(t *testing.T) {
	const syntax, tooLarge = "is not an integer", "out of the range"
	for _, c := range []struct{ text, typ, want string }{
		{"010", "int", "10"}, {"004", "int", "4"}, {"-009", "int", "-9"}, {"000", "int", "0"}, {"0_10", "int", "10"},
		{"+1_000", "int", "1000"}, {"0x1F", "int", "31"}, {"0o17", "int", "15"}, {"-0b11", "int", "-3"}, {"-0", "uint", "0"},
		{"'c'", "rune", "99"}, {`'\n'`, "byte", "10"}, {`'\xff'`, "byte", "255"}, {"'é'", "rune", "233"}, {"U+0041", "rune", "65"},
		{"-128", "int8", "-128"}, {"18446744073709551615", "uint64", "18446744073709551615"},
		{"-9223372036854775808", "int", "-9223372036854775808"},
		{"128", "int8", tooLarge}, {"-129", "int8", tooLarge}, {"-1", "uint64", tooLarge}, {"'€'", "byte", tooLarge},
		{"9223372036854775808", "int64", tooLarge}, {"18446744073709551616", "uint64", tooLarge},
		{"", "int", syntax}, {"1xx", "int", syntax}, {"1.0", "int", syntax}, {"1,000", "int", syntax}, {"--1", "int", syntax},
		{"0__1", "int", syntax}, {"01_", "int", syntax}, {"U+", "int", syntax}, {"'ab'", "int", syntax}, {"'''", "int", syntax},
	} {
		word, err := Parse(c.text, c.typ)
		if err == nil && Format(word, c.typ) != c.want || err != nil && (c.want != syntax && c.want != tooLarge || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%s as %s: got %s, %v; want %s", c.text, c.typ, Format(word, c.typ), err, c.want)
		}
	}
}

func FuzzParseInteger(f *testing.F) {
	for _, seed := range []string{"-010", "0x_1f", "'\\n'", "U+41", "9223372036854775808"} {
		f.Add(seed)
	}
	decimal := regexp.MustCompile(`^[-+]?[0-9]+$`)
	padded := regexp.MustCompile(`^[-+]?0[0-9_]`)
	f.Fuzz(func(t *testing.T, text string) {
		word, err := Parse(text, "int64")
		text = strings.TrimSpace(text)
		if want, _ := new(big.Int).SetString(text, 10); decimal.MatchString(text) && (want.IsInt64() != (err == nil) || err == nil && want.Int64() != int64(word)) {
			t.Errorf("%q gives %d, %v", text, int64(word), err)
		}
		// Every other spelling is Go's own, but for U+ and leading zeros.
		if err != nil || strings.ContainsAny(text, "uU") || padded.MatchString(text) {
			return
		}
		if want, err := types.Eval(token.NewFileSet(), nil, token.NoPos, text); err == nil && want.Value.ExactString() != Format(word, "int64") {
			t.Errorf("%q gives %d, but Go says %v", text, int64(word), want.Value)
		}
	})
}
