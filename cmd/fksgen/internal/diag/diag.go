// Package diag collects what is wrong with the input, as lines of the form
// "file:line: cause; remedy".
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// MaxErrors is how many errors one run reports.
const MaxErrors = 10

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
func (p Pos) Compare(q Pos) int { return cmp.Or(strings.Compare(p.File, q.File), p.Line-q.Line) }

// Errorf returns an error at p.
func (p Pos) Errorf(format string, args ...any) error {
	return &Error{p, fmt.Sprintf(format, args...)}
}

// An Error is a message with a position.
type Error struct {
	Pos     Pos
	Message string
}

func (e *Error) Error() string { return e.Pos.String() + ": " + e.Message }

// A Log holds the errors and warnings of a run. The zero Log is ready to use.
type Log struct {
	errors   []*Error
	warnings []string
	warned   map[[2]string]bool
}

// Errorf records an error that need not stop the search for others.
func (l *Log) Errorf(pos Pos, format string, args ...any) {
	if !l.Full() {
		l.errors = append(l.errors, &Error{pos, fmt.Sprintf(format, args...)})
	}
}

// Merge records the errors and warnings of other.
func (l *Log) Merge(other *Log) {
	for _, e := range other.errors {
		l.Errorf(e.Pos, "%s", e.Message)
	}
	l.warnings = append(l.warnings, other.warnings...)
}

// Full reports whether there are more errors than will be shown.
func (l *Log) Full() bool { return len(l.errors) > MaxErrors }

// Err returns the errors in the order of their lines, or nil.
func (l *Log) Err() error {
	slices.SortStableFunc(l.errors, func(a, b *Error) int { return a.Pos.Compare(b.Pos) })
	var errs []error
	for _, e := range l.errors {
		errs = append(errs, e)
	}
	if l.Full() {
		errs[MaxErrors] = errors.New("too many errors; fix these to see the rest")
	}
	return errors.Join(errs...)
}

// With returns the errors of l and then err, or nil if there are none.
func (l *Log) With(err error) error { return errors.Join(l.Err(), err) }

// Lines returns a line for each error in err. It starts with a place in the input,
// or else with the program's name.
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

// Warnf records a warning, unless one with the same format came before.
func (l *Log) Warnf(pos Pos, format string, args ...any) { l.WarnOf("", pos, format, args...) }

// WarnOf is like Warnf, for a warning that may come once for each subject.
func (l *Log) WarnOf(subject string, pos Pos, format string, args ...any) {
	if l.warned[[2]string{subject, format}] {
		return
	}
	if l.warned == nil {
		l.warned = map[[2]string]bool{}
	}
	l.warned[[2]string{subject, format}] = true
	l.warnings = append(l.warnings, fmt.Sprintf("%v: warning: %s", pos, fmt.Sprintf(format, args...)))
}

// Warnings returns the warnings in the order that they came.
func (l *Log) Warnings() []string { return l.warnings }

// Quote returns text from the input in a form that is safe and short enough to show.
func Quote(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) > most {
		return fmt.Sprintf("%.*q...", most, text)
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
