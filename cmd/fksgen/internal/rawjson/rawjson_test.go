package rawjson

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"
)

// decode builds what a decoder with UseNumber returns, from the methods of v alone.
func decode(v Value) any {
	switch v.Kind() {
	case Boolean:
		return v.Text == "true"
	case Number:
		return json.Number(v.Text)
	case String:
		return v.Content()
	case Array:
		elements := []any{}
		for member := range v.Members() {
			elements = append(elements, decode(member.Value))
		}
		return elements
	case Object:
		members := map[string]any{}
		for member := range v.Members() {
			members[member.Name] = decode(member.Value)
		}
		return members
	}
	return nil
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{
		`null`, ` [ ] `, `{}`, `[1,-2.5e3 ,true,false,null]`, `[[[]],{"a":{}}]`, `{"a":1,"a":2}`,
		`{"]\"}" : "\\", "\u00e9\ud83d\ude00": ["[", "\\\""]}`, `"\\ud800"`, `[1,]`, `[1] 2`, `["a`, ``,
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "?")
		v, err := Parse(text)
		if err != nil {
			isLimit := strings.Contains(err.Error(), "surrogate") || strings.Contains(err.Error(), "deeper")
			if json.Valid([]byte(text)) && !isLimit {
				t.Fatalf("Parse(%q): %v", text, err)
			}
			return
		}

		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.UseNumber()
		var want any
		if err := decoder.Decode(&want); err != nil {
			t.Fatalf("Parse accepts %q, but encoding/json says: %v", text, err)
		}
		if got := decode(v); !reflect.DeepEqual(got, want) {
			t.Errorf("%q is read as %#v, want %#v", text, got, want)
		}
	})
}

func TestLines(t *testing.T) {
	v, err := Parse("\n{\"a\": [\n1],\n\"b\":\n\n2}")
	if err != nil {
		t.Fatal(err)
	}
	var got []int
	for member := range v.Members() {
		got = append(got, member.NameValue.Line, member.Value.Line)
	}
	if want := []int{2, 2, 4, 6}; !reflect.DeepEqual(got, want) {
		t.Errorf("the names and values are on the lines %v, want %v", got, want)
	}
}

func TestErrors(t *testing.T) {
	tests := []struct {
		text string
		line int
		want string
	}{
		{"[1,\n]", 2, "no comma after the last"},
		{"[\n// one\n1]", 2, "no comments"},
		{"[\n\"a\nb\"]", 2, "not valid JSON"},
		{"[1]\n\n[2]", 3, "more text follows"},
		{"[\n1\n", 2, "ends too soon"},
		{"[\n\"\\ud83d\\ude00\",\n\"\\ud83d\"]", 3, "half of a surrogate pair"},
		{strings.Repeat("[", 101) + strings.Repeat("]", 101), 1, "deeper than the limit"},
		{strings.Repeat("[", 20000), 1, "deeper than the limit"},
	}
	for _, test := range tests {
		_, err := Parse(test.text)
		e, ok := errors.AsType[*Error](err)
		if !ok || e.Line != test.line || !strings.Contains(e.Message, test.want) {
			t.Errorf("Parse(%.30q) returns %#v, want %q on line %d", test.text, err, test.want, test.line)
		}
	}
}
