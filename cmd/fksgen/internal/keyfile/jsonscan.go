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

const maxDepth = 100

// A node is a JSON value. Unlike a map, it keeps order, repeats and lines.
type node struct {
	kind     byte   // '{', '[', '"', 'n' for null, or '0' for a number, true or false
	text     string // of a string or a '0'
	name     string // within an object
	line     int
	children []node
}

// A jsonScanner reads nodes through encoding/json's tokens.
type jsonScanner struct {
	*reader
	decoder      *json.Decoder
	offset, line int // of the last token's end
}

// walkJSON calls visit for each member of the array or object that holds the rows,
// so that only one is in memory at a time. top is the bracket that opens that.
func (r *reader) walkJSON(visit func(top byte, member node) error) error {
	s := &jsonScanner{reader: r, decoder: json.NewDecoder(strings.NewReader(r.text)), line: 1}
	s.decoder.UseNumber()
	top, err := s.token()
	if err != nil {
		return err
	}
	if top.kind != '[' && top.kind != '{' {
		return r.at(top.line).Errorf("the file holds a single JSON value; give an array or an object")
	}
	w := pathWalk{jsonScanner: s, visit: visit}
	if err := w.follow(top, r.JSONPath, 1); err != nil {
		return err
	}
	if !w.found {
		return r.at(0).Errorf("-json-path %s leads to no array or object; the names that were found are %s", r.JSONPath, listNames(w.passed, maxNamesShown))
	}
	if rest := strings.TrimLeft(r.text[s.offset:], blanks+"\n"); rest != "" {
		return r.at(lineOf(r.text, len(r.text)-len(rest))).Errorf("more text follows the JSON value; put all entries in one array or object")
	}
	return nil
}

// each reads what follows an opening bracket, up to the closing one. It calls visit
// with the first token of each member, and visit must read the rest.
func (s *jsonScanner) each(kind byte, depth int, visit func(node) error) error {
	if depth > maxDepth {
		return s.at(s.line).Errorf("the JSON is nested deeper than the limit of %d; flatten it", maxDepth)
	}
	for {
		n, err := s.token()
		if err != nil || n.kind == ']' || n.kind == '}' {
			return err
		}
		if kind == '{' {
			name := n
			if n, err = s.token(); err != nil {
				return err
			}
			n.name, n.line = name.text, name.line
		}
		if err := visit(n); err != nil {
			return err
		}
	}
}

// members is like each, but visit gets whole members.
func (s *jsonScanner) members(kind byte, depth int, visit func(node) error) error {
	return s.each(kind, depth, func(n node) error {
		if !n.opens() {
			return visit(n)
		}
		err := s.members(n.kind, depth+1, func(child node) error {
			if len(n.children) == codegen.MaxKeys {
				return s.at(child.line).Errorf("one cell has more than the limit of 5,000,000 elements; split them, or name the rows with -json-path")
			}
			n.children = append(n.children, child)
			return nil
		})
		if err != nil {
			return err
		}
		return visit(n)
	})
}

// skip reads the rest of the value that n starts.
func (s *jsonScanner) skip(n node, depth int) error {
	if !n.opens() {
		return nil
	}
	return s.each(n.kind, depth, func(child node) error { return s.skip(child, depth+1) })
}

func (n node) opens() bool { return n.kind == '[' || n.kind == '{' }

func (s *jsonScanner) token() (node, error) {
	token, err := s.decoder.Token()
	if err != nil {
		return node{}, s.syntaxError(err)
	}
	end := int(s.decoder.InputOffset())
	source := s.text[s.offset:end]
	s.offset, s.line = end, s.line+strings.Count(source, "\n")
	n := node{kind: 'n', line: s.line}
	switch token := token.(type) {
	case json.Delim:
		n.kind = byte(token)
	case json.Number:
		n.kind, n.text = '0', token.String()
	case bool:
		n.kind, n.text = '0', strconv.FormatBool(token)
	case string:
		n.kind, n.text = '"', token
		if strings.Contains(token, "\ufffd") && hasLoneSurrogate(source) {
			s.log.Errorf(s.at(n.line), `a \u escape is half of a surrogate pair; complete the pair, or remove it`)
		}
	}
	return n, nil
}

// escapes matches a surrogate pair, half of one, or the start of any other escape.
var escapes = regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\.`)

// hasLoneSurrogate finds what encoding/json would silently turn into U+FFFD.
func hasLoneSurrogate(source string) bool {
	for _, match := range escapes.FindAllStringSubmatch(source, -1) {
		if match[1] != "" {
			return true
		}
	}
	return false
}

func (s *jsonScanner) syntaxError(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return s.at(lineOf(s.text, len(strings.TrimRight(s.text, "\n")))).Errorf("the JSON ends too soon; close every string and bracket")
	}
	// No token spans lines, so the fault is on the line where the next one starts.
	rest := strings.TrimLeft(s.text[s.decoder.InputOffset():], blanks+"\n")
	remedy := "fix the JSON, or choose another -format"
	if strings.HasPrefix(rest, "/") {
		remedy = "JSON allows no comments"
	} else if strings.HasPrefix(rest, "]") || strings.HasPrefix(rest, "}") {
		remedy = "JSON allows no comma after the last item"
	}
	return s.at(lineOf(s.text, len(s.text)-len(rest))).Errorf("not valid JSON: %v; %s", err, remedy)
}
