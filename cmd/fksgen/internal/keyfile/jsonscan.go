package keyfile

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/codegen"
)

// maxDepth limits how deeply arrays and objects are nested.
const maxDepth = 100

// A node is a JSON value. Unlike a value that encoding/json decodes,
// it keeps the order of its members, their lines, and repeated names.
type node struct {
	kind     jsonKind
	text     string // the content of a string, or the source of a literal
	name     string // the name of the value, if it is a member of an object
	line     int
	children []node // the members of an array or an object
}

// A jsonKind is a kind of JSON value or token.
type jsonKind uint8

const (
	jsonNull    jsonKind = iota
	jsonLiteral          // a number, true or false
	jsonString
	jsonArray
	jsonObject
	jsonEnd // the bracket that closes an array or an object
)

// isComposite reports whether n is an array or an object.
func (n node) isComposite() bool { return n.kind == jsonArray || n.kind == jsonObject }

// isArrayOfObjects reports whether n is an array that starts with an object.
func (n node) isArrayOfObjects() bool {
	return n.kind == jsonArray && len(n.children) > 0 && n.children[0].kind == jsonObject
}

// A jsonScanner reads nodes from the tokens of encoding/json.
type jsonScanner struct {
	file    *file
	decoder *json.Decoder
	offset  int // where the last token ends
	line    int // the line of the last token
}

func newJSONScanner(f *file) *jsonScanner {
	decoder := json.NewDecoder(strings.NewReader(f.text))
	decoder.UseNumber()
	return &jsonScanner{file: f, decoder: decoder, line: 1}
}

// eachMember reads the rest of an array or an object, whose opening bracket has been read.
// It calls visit with the first token of each member, and visit must read the rest of the member.
func (s *jsonScanner) eachMember(kind jsonKind, depth int, visit func(node) error) error {
	if depth > maxDepth {
		return s.file.errorf(s.line, "the JSON is nested deeper than the limit of %d; flatten it", maxDepth)
	}
	for {
		member, err := s.token()
		if err != nil {
			return err
		}
		if member.kind == jsonEnd {
			return nil
		}

		if kind == jsonObject {
			name := member
			member, err = s.token()
			if err != nil {
				return err
			}
			member.name = name.text
			member.line = name.line
		}
		if err := visit(member); err != nil {
			return err
		}
	}
}

// readValue reads the rest of the value whose first token is start, and returns the whole value.
func (s *jsonScanner) readValue(start node, depth int) (node, error) {
	if !start.isComposite() {
		return start, nil
	}

	value := start
	err := s.eachMember(start.kind, depth, func(member node) error {
		child, err := s.readValue(member, depth+1)
		if err != nil {
			return err
		}
		if len(value.children) == codegen.MaxKeys {
			return s.file.errorf(child.line, "one cell has more than the limit of 5,000,000 elements; "+
				"split them, or name the rows with -json-path")
		}
		value.children = append(value.children, child)
		return nil
	})
	return value, err
}

// skipValue reads the rest of the value whose first token is start, and discards it.
func (s *jsonScanner) skipValue(start node, depth int) error {
	if !start.isComposite() {
		return nil
	}
	return s.eachMember(start.kind, depth, func(member node) error {
		return s.skipValue(member, depth+1)
	})
}

// token reads the next token. For an opening bracket, it returns a node without children.
func (s *jsonScanner) token() (node, error) {
	token, err := s.decoder.Token()
	if err != nil {
		return node{}, s.syntaxError(err)
	}

	end := int(s.decoder.InputOffset())
	source := s.file.text[s.offset:end]
	s.offset = end
	s.line += strings.Count(source, "\n")

	n := node{kind: jsonNull, line: s.line}
	switch token := token.(type) {
	case json.Delim:
		n.kind = bracketKind(token)
	case json.Number:
		n.kind = jsonLiteral
		n.text = token.String()
	case bool:
		n.kind = jsonLiteral
		n.text = strconv.FormatBool(token)
	case string:
		n.kind = jsonString
		n.text = token
		if strings.Contains(token, "\ufffd") && hasLoneSurrogate(source) {
			s.file.logErrorf(n.line, `a \u escape is half of a surrogate pair; complete the pair, or remove it`)
		}
	}
	return n, nil
}

func bracketKind(bracket json.Delim) jsonKind {
	switch bracket {
	case '[':
		return jsonArray
	case '{':
		return jsonObject
	}
	return jsonEnd
}

// escapes matches a surrogate pair, half of a pair, or the start of any other escape.
// Its only group holds the half.
var escapes = regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\.`)

// hasLoneSurrogate reports whether source has an escape that encoding/json silently makes U+FFFD.
func hasLoneSurrogate(source string) bool {
	for _, match := range escapes.FindAllStringSubmatch(source, -1) {
		if match[1] != "" {
			return true
		}
	}
	return false
}

// textFrom returns the text from the first token at or after an offset, and the line of that token.
func (s *jsonScanner) textFrom(offset int) (rest string, line int) {
	text := s.file.text
	rest = strings.TrimLeft(text[offset:], blanks+"\n")
	return rest, lineOf(text, len(text)-len(rest))
}

// syntaxError returns an error from the decoder with its line and a remedy.
func (s *jsonScanner) syntaxError(err error) error {
	f := s.file
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		end := len(strings.TrimRight(f.text, "\n"))
		return f.errorf(lineOf(f.text, end), "the JSON ends too soon; close every string and bracket")
	}

	// No token spans lines, so the fault is on the line where the next token starts.
	rest, line := s.textFrom(int(s.decoder.InputOffset()))
	remedy := "fix the JSON, or choose another -format"
	switch {
	case strings.HasPrefix(rest, "/"):
		remedy = "JSON allows no comments"
	case strings.HasPrefix(rest, "]") || strings.HasPrefix(rest, "}"):
		remedy = "JSON allows no comma after the last item"
	}
	return f.errorf(line, "not valid JSON: %v; %s", err, remedy)
}
