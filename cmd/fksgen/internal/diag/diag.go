// Package diag reports what is wrong with the input, as lines of the form "file:line: cause; remedy".
//
// [Pos.Errorf] makes an error that ends the run. A [Log] collects warnings, and errors after which
// the run can look for more. [Lines] formats the errors for printing.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Pos is a place in the input. Line 0 means the whole file.
type Pos struct {
	File string
	Line int
}

func (p Pos) String() string {
	if p.Line == 0 {
		return p.File
	}
	return p.File + ":" + strconv.Itoa(p.Line)
}

// Compare orders positions by file, and then by line.
func (p Pos) Compare(q Pos) int {
	return cmp.Or(strings.Compare(p.File, q.File), cmp.Compare(p.Line, q.Line))
}

// Errorf returns an error at p.
func (p Pos) Errorf(format string, args ...any) error {
	return &Error{Pos: p, Message: fmt.Sprintf(format, args...)}
}

// An Error is a message with a position.
type Error struct {
	Pos     Pos
	Message string
}

func (e *Error) Error() string { return e.Pos.String() + ": " + e.Message }

// Lines returns a line for each error that is joined in err. A line starts with a position in the
// input, or else with the program's name.
func Lines(err error) string {
	switch err := err.(type) {
	case interface{ Unwrap() []error }:
		var lines strings.Builder
		for _, each := range err.Unwrap() {
			lines.WriteString(Lines(each))
		}
		return lines.String()
	case *Error:
		return err.Error() + "\n"
	}
	return "fksgen: " + err.Error() + "\n"
}

// Quote returns text from the input in a form that is safe and short enough to show.
func Quote(text string) string {
	const maxRunes = 60
	if utf8.RuneCountInString(text) > maxRunes {
		return fmt.Sprintf("%.*q...", maxRunes, text)
	}
	return strconv.Quote(text)
}

// Cause returns an error from the operating system without the operation and
// paths around it, for a message that names the file itself.
func Cause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}
