// Package rawjson walks JSON text without decoding it. Unlike a value that encoding/json
// decodes, a [Value] keeps its spelling, its line, the order of its members and repeated names.
//
// [Parse] has encoding/json validate the text. Everything else relies on that, and cannot fail.
package rawjson

import (
	"encoding/json"
	"iter"
	"strings"
)

// A Value is one valid JSON value.
type Value struct {
	Text string // its source, without the spaces around it
	Line int    // the line on which it starts
}

// A Kind is a kind of JSON value.
type Kind uint8

// The kinds of value.
const (
	Null Kind = iota
	Boolean
	Number
	String
	Array
	Object
)

// Kind returns the kind of v. A Value without text is null.
func (v Value) Kind() Kind {
	if v.Text == "" {
		return Null
	}
	switch v.Text[0] {
	case 'n':
		return Null
	case 't', 'f':
		return Boolean
	case '"':
		return String
	case '[':
		return Array
	case '{':
		return Object
	}
	return Number
}

// IsComposite reports whether v is an array or an object.
func (v Value) IsComposite() bool {
	return v.Kind() == Array || v.Kind() == Object
}

// IsEmpty reports whether v is an array or an object without members.
func (v Value) IsEmpty() bool {
	return v.IsComposite() && skipSeparators(v.Text, 1) == len(v.Text)-1
}

// IsArrayOfObjects reports whether v is an array that starts with an object.
func (v Value) IsArrayOfObjects() bool {
	return v.Kind() == Array && v.Text[skipSeparators(v.Text, 1)] == '{'
}

// Content returns the text that a string stands for, and the source of any other value.
func (v Value) Content() string {
	if v.Kind() != String {
		return v.Text
	}
	if !strings.Contains(v.Text, `\`) {
		return v.Text[1 : len(v.Text)-1]
	}

	var content string
	_ = json.Unmarshal([]byte(v.Text), &content) // The string is known to be valid.
	return content
}

// A Member is a value in an array or an object.
type Member struct {
	Value     Value
	Name      string // empty in an array
	NameValue Value  // the name as a JSON string; it has no text in an array
}

// Members yields the members of an array or an object, and nothing for any other value.
func (v Value) Members() iter.Seq[Member] {
	return func(yield func(Member) bool) {
		if !v.IsComposite() {
			return
		}
		s := scanner{text: v.Text[1 : len(v.Text)-1], line: v.Line}
		for {
			first, ok := s.next()
			if !ok {
				return
			}
			member := Member{Value: first}
			if v.Kind() == Object {
				member.Name = first.Content()
				member.NameValue = first
				member.Value, _ = s.next()
			}
			if !yield(member) {
				return
			}
		}
	}
}

// A scanner reads the names and values that stand between the brackets of an array or an object.
type scanner struct {
	text string // what is left to read
	line int    // the line on which text starts
}

// next returns the next name or value. It returns false if there is none.
func (s *scanner) next() (Value, bool) {
	start := skipSeparators(s.text, 0)
	if start == len(s.text) {
		return Value{}, false
	}
	end := skipValue(s.text, start)

	v := Value{Text: s.text[start:end], Line: s.line + strings.Count(s.text[:start], "\n")}
	s.line = v.Line + strings.Count(v.Text, "\n")
	s.text = s.text[end:]
	return v, true
}

// skipSeparators returns the offset of the first token at or after offset i that is not a comma or a colon.
func skipSeparators(text string, i int) int {
	for i < len(text) && isSeparator(text[i]) {
		i++
	}
	return i
}

func isSeparator(c byte) bool {
	return c <= ' ' || c == ',' || c == ':'
}

// skipValue returns the end of the value that starts at offset i.
func skipValue(text string, i int) int {
	switch text[i] {
	case '"':
		return skipString(text, i)
	case '[', '{':
		return skipComposite(text, i)
	}
	for i < len(text) && !isSeparator(text[i]) {
		i++
	}
	return i
}

// skipString returns the end of the string that starts at offset i.
func skipString(text string, i int) int {
	for i++; text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i + 1
}

// skipComposite returns the end of the array or object that starts at offset i.
func skipComposite(text string, i int) int {
	depth := 0
	for {
		switch text[i] {
		case '"':
			i = skipString(text, i)
			continue
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		}
		i++
		if depth == 0 {
			return i
		}
	}
}
