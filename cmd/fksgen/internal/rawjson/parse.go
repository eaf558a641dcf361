package rawjson

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// maxDepth limits how deeply arrays and objects are nested.
const maxDepth = 100

// spaces are the characters that JSON allows between tokens.
const spaces = " \t\r\n"

// An Error says why text cannot be read as JSON, and what to do about it.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return e.Message }

// errorAt returns an error at an offset in text.
func errorAt(text string, offset int, format string, args ...any) error {
	return &Error{Line: lineAt(text, offset), Message: fmt.Sprintf(format, args...)}
}

func lineAt(text string, offset int) int {
	return 1 + strings.Count(text[:offset], "\n")
}

// Parse returns the single value that text holds. Its error is an [*Error].
func Parse(text string) (Value, error) {
	if !json.Valid([]byte(text)) {
		return Value{}, syntaxError(text)
	}
	if err := checkDepth(text); err != nil {
		return Value{}, err
	}
	if err := checkSurrogates(text); err != nil {
		return Value{}, err
	}
	return Value{Text: strings.Trim(text, spaces), Line: lineAt(text, skipSeparators(text, 0))}, nil
}

// syntaxError says what is wrong with text that is not valid JSON.
func syntaxError(text string) error {
	decoder := json.NewDecoder(strings.NewReader(text))
	err := decoder.Decode(new(json.RawMessage))
	if err == nil {
		rest := strings.TrimLeft(text[decoder.InputOffset():], spaces)
		return errorAt(text, len(text)-len(rest),
			"more text follows the JSON value; put all entries in one array or object")
	}

	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok {
		end := len(strings.TrimRight(text, "\n"))
		return errorAt(text, end, "the JSON ends too soon; close every string and bracket")
	}
	if strings.Contains(err.Error(), "exceeded max depth") {
		return depthError(text, int(syntax.Offset))
	}

	offset := max(int(syntax.Offset)-1, 0) // The decoder has read the faulty byte.
	followsComma := strings.HasSuffix(strings.TrimRight(text[:offset], spaces), ",")
	remedy := "fix the JSON, or choose another -format"
	switch c := text[offset]; {
	case c == '/':
		remedy = "JSON allows no comments"
	case followsComma && (c == ']' || c == '}'):
		remedy = "JSON allows no comma after the last item"
	}
	return errorAt(text, offset, "not valid JSON: %v; %s", err, remedy)
}

func checkDepth(text string) error {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			i = skipString(text, i) - 1
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		}
		if depth > maxDepth {
			return depthError(text, i)
		}
	}
	return nil
}

func depthError(text string, offset int) error {
	return errorAt(text, offset, "the JSON is nested deeper than the limit of %d; flatten it", maxDepth)
}

// surrogates matches, at the start of a text, a surrogate pair or half of one. Its only group holds the half.
var surrogates = regexp.MustCompile(`(?i)^(?:\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..))`)

// checkSurrogates refuses an escape that encoding/json would silently make U+FFFD.
func checkSurrogates(text string) error {
	offset := 0
	for {
		i := strings.IndexByte(text[offset:], '\\')
		if i < 0 {
			return nil
		}
		offset += i

		match := surrogates.FindStringSubmatch(text[offset:])
		switch {
		case match == nil:
			offset += len(`\n`)
		case match[1] == "":
			offset += len(match[0])
		default:
			return errorAt(text, offset, `a \u escape is half of a surrogate pair; complete the pair, or remove it`)
		}
	}
}
